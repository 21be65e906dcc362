import { PROBLEMS } from '@/lib/members/problems';
import { config } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { describeError } from '@/lib/platform/describe-error';
import { log } from '@/lib/platform/log';
import { backoffMs } from '@/lib/platform/queue/backoff';
import { Deferred } from '@/lib/platform/queue/deferred';
import { mergeRunState } from '@/lib/runs/engine/run';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { isKnownOutage } from '@/lib/vendors/upstream/outages';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import type { RosterRun } from './run';

// Minutes, not a day: staff are waiting for the preview, and can retry what failed.
const MOST_RETRIES = 3;

export type AbcFailure = { reason: string; isWholeClub: boolean };

/** Throws Deferred while the question is worth asking again, and then returns the failure. */
export async function askAbc<T>(
  run: RosterRun,
  subject: string,
  ask: (caller: Caller) => Promise<T>,
): Promise<{ answer: T } | AbcFailure> {
  const { abcFailures = 0, started } = run.state;
  const count = (failures: number): Promise<void> => mergeRunState(db(), run.id, { abcFailures: failures });
  try {
    const answer = await ask({ runId: run.id, subject, bulk: true });
    if (abcFailures > 0) await count(0);
    return { answer };
  } catch (error) {
    if (!(error instanceof VendorError)) throw error;
    const { JOB_RETRY_LIMIT } = config();
    const isOutage = await isKnownOutage(error);
    // Nobody need watch a started import, so it waits out an outage as an enrollment would.
    const retries = started && isOutage ? JOB_RETRY_LIMIT : Math.min(MOST_RETRIES, JOB_RETRY_LIMIT);
    const isRefused = !error.mayPass || error.kind === 'credentials';
    if (!isRefused && abcFailures < retries) {
      await count(abcFailures + 1);
      throw new Deferred('ABC is not answering', backoffMs(abcFailures + 1));
    }
    await count(0);
    log().warn({ runId: run.id, error: describeError(error) }, 'import could not ask ABC');
    return { reason: reasonFor(error), isWholeClub: isOutage || error.kind === 'credentials' };
  }
}

function reasonFor({ kind, mayPass }: VendorError): string {
  if (kind === 'credentials')
    return 'ABC does not let the bridge read this club. An admin can test the connections in Settings.';
  return `${(mayPass ? PROBLEMS.abc_unavailable : PROBLEMS.abc_refused).title}.`;
}
