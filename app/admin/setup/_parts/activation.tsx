import { type ReactNode, Suspense } from 'react';
import { Card } from '@/app/_components/card';
import { CodeBlock } from '@/app/_components/code-block';
import { config } from '@/lib/platform/config';
import { findActivationLink } from '@/lib/staff/connections/mindbody';
import type { StepProps } from './step-form';

export function Activation({ hasPassed }: StepProps): ReactNode {
  if (hasPassed) return null;
  const { MBO_SITE_ID, MBO_API_KEY } = config();
  return (
    <Card title="The owner’s activation">
      {MBO_SITE_ID && MBO_API_KEY ? (
        <Suspense fallback={<p className="text-muted">Asking Mindbody for the link…</p>}>
          <OwnersLink />
        </Suspense>
      ) : (
        <p className="text-muted">
          If the studio’s owner has not let your key in yet, save the details above. The link to send them
          then appears here.
        </p>
      )}
    </Card>
  );
}

async function OwnersLink(): Promise<ReactNode> {
  const link = await findActivationLink();
  if (!link) return <p>Mindbody gave no activation link. Check the site ID and the API key.</p>;
  return (
    <>
      <p>
        Send this link to the studio’s owner. Once they have opened it and signed in to Mindbody, test again.
        Other steps can be done while you wait.
      </p>
      <CodeBlock label="Activation link" text={link} />
    </>
  );
}
