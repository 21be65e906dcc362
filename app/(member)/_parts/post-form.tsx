'use client';

import { LoaderCircle } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '@/app/_components/button';

type Props = { action: string; submit: string; children: ReactNode };

/** An ordinary form post. Where scripts run, the button also shows that the answer is on its way. */
export function PostForm({ action, submit, children }: Props): ReactNode {
  const [isSent, setSent] = useState(false);
  useEffect(() => {
    // The Back button can restore the page as it was left.
    const reset = (): void => setSent(false);
    window.addEventListener('pageshow', reset);
    return () => window.removeEventListener('pageshow', reset);
  }, []);
  return (
    <form method="post" action={action} noValidate onSubmit={() => setSent(true)} className="space-y-5">
      {children}
      <Button type="submit" variant="primary" size="lg" className="w-full">
        {isSent && <LoaderCircle className="animate-spin" />}
        {isSent ? 'Checking…' : submit}
      </Button>
    </form>
  );
}
