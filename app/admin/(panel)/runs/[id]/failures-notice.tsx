import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Notice } from '@/app/_components/notice';
import type { CountedRun } from '@/lib/runs/engine/list';
import { plural } from '@/lib/values/text';
import { retryItemsAction, skipItemsAction } from '../actions';

export function FailuresNotice({ run, mayRetry }: { run: CountedRun; mayRetry: boolean }): ReactNode {
  const { failed = 0 } = run.outcomes;
  if (failed === 0) return null;
  const skipping = {
    title: `Skip ${plural(failed, 'member')}?`,
    body: 'Nothing more is tried for them here. The next sweep checks them again.',
  };
  return (
    <Notice
      tone="danger"
      title={`This failed for ${plural(failed, 'member')}`}
      actions={
        <>
          {mayRetry && (
            <ActionButton action={retryItemsAction} values={{ run: run.id }}>
              Retry all
            </ActionButton>
          )}
          <ActionButton action={skipItemsAction} values={{ run: run.id }} confirm={skipping}>
            Skip all
          </ActionButton>
        </>
      }
    >
      Each has its reason below. {mayRetry ? 'Retry' : 'An admin can retry'} once the cause is mended; nothing
      is ended twice.
    </Notice>
  );
}
