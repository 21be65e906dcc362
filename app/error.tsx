'use client';

import type { ReactNode } from 'react';
import { Button } from './_components/button';
import { NarrowPage } from './_components/narrow-page';

type Props = { error: Error & { digest?: string }; retry: () => void };

export default function ErrorPage({ error, retry }: Props): ReactNode {
  return (
    <NarrowPage
      title="Something went wrong"
      description="This page could not be shown. Try again in a minute."
    >
      <Button variant="primary" onClick={retry}>
        Try again
      </Button>
      {error.digest && (
        <p className="text-xs text-muted">If it keeps happening, quote reference {error.digest}.</p>
      )}
    </NarrowPage>
  );
}
