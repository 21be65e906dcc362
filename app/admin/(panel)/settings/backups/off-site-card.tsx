import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { TextField } from '@/app/_components/fields';
import { type Destination, storedDestination } from '@/lib/platform/backups/destination';
import { placeOf } from '@/lib/staff/backups/destination';
import { removeDestinationAction, saveDestinationAction } from './actions';

const STOPPING = {
  title: 'Stop copying backups?',
  body: 'New backups will be only on the bridge’s own disk. The copies already made stay in the storage until you delete them there.',
  danger: true,
};

export async function OffSiteCard(): Promise<ReactNode> {
  const stored = await storedDestination();
  const destination = stored === 'unreadable' ? undefined : stored;
  return (
    <Card title="Off-site copies">
      {destination ? (
        <p>
          Each backup is encrypted with the recovery key, copied to{' '}
          <span className="font-medium wrap-anywhere">{placeOf(destination)}</span>, and read back.
        </p>
      ) : (
        <p className="text-muted">
          Backups are only on the bridge’s own disk, and would be lost with it. Have them copied, encrypted,
          to S3-compatible storage, such as Amazon S3, Backblaze B2 or Cloudflare R2.
        </p>
      )}
      <div className="flex flex-wrap gap-2">
        <ActionButton
          action={saveDestinationAction}
          confirm={{ title: 'Storage for copies', fields: fieldsFor(destination), submit: 'Test and save' }}
        >
          {stored ? 'Change storage' : 'Add storage'}
        </ActionButton>
        {stored && (
          <ActionButton action={removeDestinationAction} variant="quiet" confirm={STOPPING}>
            Stop copying
          </ActionButton>
        )}
      </div>
    </Card>
  );
}

/** The keys are never sent back to the browser. */
function fieldsFor(saved: Destination | undefined): ReactNode {
  const plain = { autoComplete: 'off', autoCapitalize: 'none', spellCheck: false };
  return (
    <>
      <TextField
        {...plain}
        name="endpoint"
        label="Address"
        hint="Your provider calls it the endpoint, such as https://s3.us-east-1.amazonaws.com."
        inputMode="url"
        defaultValue={saved?.endpoint}
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField {...plain} name="bucket" label="Bucket" defaultValue={saved?.bucket} />
        <TextField {...plain} name="region" label="Region" defaultValue={saved?.region ?? 'us-east-1'} />
      </div>
      <TextField {...plain} name="folder" label="Folder (optional)" defaultValue={saved?.folder} />
      <TextField {...plain} name="accessKeyId" label="Access key ID" />
      <TextField
        name="secretAccessKey"
        type="password"
        label="Secret access key"
        hint="Stored encrypted, and never shown again."
        autoComplete="new-password"
      />
    </>
  );
}
