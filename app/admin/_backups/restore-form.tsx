'use client';

import { type ReactNode, type SubmitEvent, useState } from 'react';
import { LinkButton } from '@/app/_components/button';
import { ErrorSummary } from '@/app/_components/error-summary';
import { TextField } from '@/app/_components/fields';
import { LocalTime } from '@/app/_components/local-time';
import { Notice } from '@/app/_components/notice';
import { PendingButton } from '@/app/_components/pending-button';
import { ProgressBar } from '@/app/_components/progress-bar';
import { messageOf } from '@/lib/values/errors';
import { sendBackup, serverStart, waitForRestart } from './send-backup';

type State =
  | { step: 'asking'; error?: string }
  | { step: 'sending'; sent: number }
  | { step: 'restarting' }
  | { step: 'done'; createdAt: string };

/** `action` is a route that answers with `restoreFromRequest`. */
export function RestoreForm({ action }: { action: string }): ReactNode {
  const [state, setState] = useState<State>({ step: 'asking' });

  async function onSubmit(event: SubmitEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (state.step !== 'asking') return;
    const form = new FormData(event.currentTarget);
    const onProgress = (sent: number): void => setState({ step: 'sending', sent });
    onProgress(0);
    try {
      const started = await serverStart();
      const createdAt = await sendBackup(
        action,
        form.get('backup') as File,
        `${form.get('key')}`,
        onProgress,
      );
      setState({ step: 'restarting' });
      await waitForRestart(started);
      setState({ step: 'done', createdAt });
    } catch (error) {
      setState({ step: 'asking', error: messageOf(error) });
    }
  }

  if (state.step === 'done') return <Restored createdAt={state.createdAt} />;
  return (
    <form method="post" onSubmit={onSubmit} className="space-y-4">
      {state.step === 'asking' && state.error && <ErrorSummary errors={[{ message: state.error }]} />}
      <TextField
        type="file"
        name="backup"
        label="Backup file"
        hint="One that you downloaded, or a copy from your storage. At most 2 GB."
      />
      <TextField
        name="key"
        label="Recovery key"
        hint="The key of the bridge that made the backup. Stop that bridge first, if it still runs."
        autoComplete="off"
        spellCheck={false}
        className="font-mono"
      />
      {state.step === 'sending' && state.sent < 1 && (
        <ProgressBar label="Upload" value={state.sent} max={1} />
      )}
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        <PendingButton type="submit" variant="primary" pending={state.step !== 'asking'}>
          Restore
        </PendingButton>
        <p role="status" className="text-muted">
          {state.step === 'sending' && (state.sent < 1 ? 'Sending the file…' : 'Checking and restoring…')}
          {state.step === 'restarting' && 'Starting the bridge again…'}
        </p>
      </div>
    </form>
  );
}

function Restored({ createdAt }: { createdAt: string }): ReactNode {
  return (
    <div role="status" className="space-y-4">
      <Notice tone="success" title="The backup is restored">
        Everything is as it was at <LocalTime value={createdAt} format="datetime" />. Members who enrolled
        after that keep their membership: import each club so that the bridge knows of them.
      </Notice>
      <LinkButton href="/admin/sign-in" variant="primary">
        Sign in
      </LinkButton>
    </div>
  );
}
