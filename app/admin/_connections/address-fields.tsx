import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { Notice } from '@/app/_components/notice';
import { config } from '@/lib/platform/config';
import { VariableField } from './variable-field';

export async function AddressFields(): Promise<ReactNode> {
  const { raw, stored } = config();
  const sent = await headers();
  const here = `${sent.get('x-forwarded-proto') === 'https' ? 'https' : 'http'}://${sent.get('host')}`;
  const address = raw.APP_URL ?? stored.APP_URL ?? here;
  return (
    <>
      <VariableField
        name="APP_URL"
        hint="Such as https://bridge.example.com."
        defaultValue={here}
        inputMode="url"
      />
      {!address.startsWith('https:') && (
        <Notice tone="warning">
          {address} has no HTTPS, so passwords and members’ details would travel unencrypted. That is fine for
          a rehearsal on this machine. For real members, ask whoever hosts the bridge for an https address.
        </Notice>
      )}
    </>
  );
}
