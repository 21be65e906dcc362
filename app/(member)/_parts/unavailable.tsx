import type { ReactNode } from 'react';
import { NarrowPage } from '@/app/_components/narrow-page';
import { log } from '@/lib/platform/log';

/** Undefined when the database cannot be read. Next's own error page would be blank without JavaScript. */
export function unlessDown<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((err: unknown) => void log().error({ err }, 'a member’s page could not be read'));
}

export function Unavailable({ retry, children }: { retry: string; children: ReactNode }): ReactNode {
  return (
    <NarrowPage title="Sorry, we are having trouble" description={children}>
      <a href={retry} className="link">
        Try again
      </a>
    </NarrowPage>
  );
}
