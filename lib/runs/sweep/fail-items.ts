import { config } from '@/lib/platform/config';
import { db, Prisma } from '@/lib/platform/db';
import { fromNow } from '@/lib/platform/db/sql';
import { describeError } from '@/lib/platform/describe-error';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { isKnownOutage } from '@/lib/vendors/upstream/outages';
import { retryDelayMs } from '@/lib/vendors/upstream/retry-delay';
import type { SweepItem } from './items';

// Minutes, not a day: staff can retry a failed item, and the next sweep meets the member again.
const MOST_RETRIES = 3;

export function retriesAfter(error: unknown): number {
  const mayPass = error instanceof VendorError && error.mayPass && error.kind !== 'credentials';
  return mayPass ? Math.min(MOST_RETRIES, config().JOB_RETRY_LIMIT) : 0;
}

/** Counts a failed try for these items. In an outage it counts for all that wait with them, or each would wait it out in turn. */
export async function failItems(
  [first, ...rest]: [SweepItem, ...SweepItem[]],
  error: unknown,
): Promise<void> {
  const isVendorError = error instanceof VendorError;
  const retries = retriesAfter(error);
  const sameVendor = first.outcome === 'pending' ? Prisma.sql`club = ${first.club}` : Prisma.sql`true`;
  const affected =
    isVendorError && (await isKnownOutage(error))
      ? sameVendor
      : Prisma.sql`id = ANY(${[first, ...rest].map(({ id }) => id)})`;
  await db().$executeRaw`
    UPDATE run_items SET tries = tries + 1, next_try_at = ${fromNow(retryDelayMs(error, first.tries + 1))},
      outcome = CASE WHEN tries >= ${retries} THEN 'failed' ELSE outcome END,
      reason = CASE WHEN tries >= ${retries} THEN ${isVendorError ? error.plainWords : describeError(error)} ELSE reason END
    WHERE run_id = ${first.runId} AND outcome = ${first.outcome} AND ${affected}`;
}
