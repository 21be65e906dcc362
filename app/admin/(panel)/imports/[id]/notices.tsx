import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Notice } from '@/app/_components/notice';
import { workerHealth } from '@/lib/platform/queue/workers';
import type { Progress } from '@/lib/runs/roster/progress';
import type { RosterRun } from '@/lib/runs/roster/run';
import { plural } from '@/lib/values/text';
import { retryAction, skipAction } from '../actions';

export async function Notices({ run, progress }: { run: RosterRun; progress: Progress }): Promise<ReactNode> {
  const { id, status, state } = run;
  const { failed, needs_review: toReview } = progress.counts;
  const hasNoWorker = status === 'running' && (await workerHealth()).alive === 0;
  return (
    <>
      {hasNoWorker && (
        <Notice tone="warning" title="The bridge’s worker is not running">
          Nothing is lost. This goes on by itself once whoever hosts the bridge has started the worker.
        </Notice>
      )}
      {progress.waitingFor && (
        <Notice tone="warning" title={progress.waitingFor}>
          This goes on by itself as soon as it can.
        </Notice>
      )}
      {status === 'paused' && state.pausedFor && (
        <Notice tone="danger" title="The bridge paused this import">
          {state.pausedFor}
        </Notice>
      )}
      {failed && (
        <Notice
          tone="danger"
          title={`${plural(failed, 'row')} failed`}
          actions={
            status !== 'cancelled' && (
              <>
                <ActionButton action={retryAction} values={{ id }} size="sm">
                  Retry all
                </ActionButton>
                <ActionButton
                  action={skipAction}
                  values={{ id }}
                  size="sm"
                  confirm={{
                    title: `Skip ${plural(failed, 'failed row')}?`,
                    body: 'This import will not try them again.',
                  }}
                >
                  Skip all
                </ActionButton>
              </>
            )
          }
        >
          Each has its reason below. Trying again never enrolls anyone twice.
        </Notice>
      )}
      {toReview && (
        <Notice tone="warning" title={`${plural(toReview, 'member')} to review`}>
          Open each by their name below, and choose or supply what Mindbody needs.
        </Notice>
      )}
    </>
  );
}
