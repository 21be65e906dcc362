import { type ReactNode, Suspense } from 'react';
import { Card } from '@/app/_components/card';

/** Lets the rest of the page be used while a card waits for Mindbody. */
export function AskingMindbody({ children }: { children: ReactNode }): ReactNode {
  const waiting = (
    <Card>
      <p className="text-muted">Asking Mindbody…</p>
    </Card>
  );
  return <Suspense fallback={waiting}>{children}</Suspense>;
}
