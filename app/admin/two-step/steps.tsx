import { Download } from 'lucide-react';
import Image from 'next/image';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import type { Action } from '@/app/_components/action-result';
import { Button, LinkButton } from '@/app/_components/button';
import { CodeBlock } from '@/app/_components/code-block';
import { CopyButton } from '@/app/_components/copy-button';
import { TextField } from '@/app/_components/fields';

type PairingProps = { qrImage: string; secret: string; action: Action };

export function PairingStep({ qrImage, secret, action }: PairingProps): ReactNode {
  return (
    <div className="space-y-4">
      <StepHeading>Scan this with your authenticator app</StepHeading>
      <Image
        src={qrImage}
        alt="QR code for your authenticator app"
        width={228}
        height={228}
        className="rounded-md border border-line"
      />
      <CodeBlock label="Or enter this key in the app" text={secret} />
      <ActionForm action={action} submit="Turn on">
        <TextField
          name="code"
          label="6-digit code"
          hint="The app shows it once you have scanned."
          inputMode="numeric"
          autoComplete="one-time-code"
          required
        />
      </ActionForm>
    </div>
  );
}

export function RecoveryCodesStep({ codes, onSaved }: { codes: string[]; onSaved: () => void }): ReactNode {
  const text = `${codes.join('\n')}\n`;
  return (
    <div className="space-y-4">
      <StepHeading>Save your recovery codes</StepHeading>
      <p>
        Each signs you in once without your phone. Print them, or keep them on another device: they are not
        shown again.
      </p>
      <ul
        aria-label="Recovery codes"
        className="grid grid-cols-2 gap-y-1.5 rounded-md border border-line bg-canvas p-3 text-center font-mono"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="flex gap-2">
        <CopyButton text={text} />
        <LinkButton
          size="sm"
          download="gym-bridge-recovery-codes.txt"
          href={`data:text/plain,${encodeURIComponent(text)}`}
        >
          <Download />
          Download
        </LinkButton>
      </div>
      <Button variant="primary" onClick={onSaved}>
        I have saved them
      </Button>
    </div>
  );
}

const focus = (heading: HTMLElement | null): void => heading?.focus();

/** Takes the focus, since the button that had it is gone. */
function StepHeading({ children }: { children: ReactNode }): ReactNode {
  return (
    <h2 ref={focus} tabIndex={-1} className="text-base font-semibold outline-none">
      {children}
    </h2>
  );
}
