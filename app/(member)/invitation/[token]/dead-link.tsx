import type { ReactNode } from 'react';
import { LinkButton } from '@/app/_components/button';
import { NarrowPage } from '@/app/_components/narrow-page';

export function DeadLink({ contactLine }: { contactLine: string }): ReactNode {
  return (
    <NarrowPage
      title="This link no longer works"
      description="A link lasts a year, and must be copied whole. You can ask for the membership with the form instead."
      below={contactLine}
    >
      <LinkButton href="/" variant="primary" size="lg" className="w-full">
        Go to the form
      </LinkButton>
    </NarrowPage>
  );
}
