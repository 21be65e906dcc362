import { config } from '@/lib/platform/config';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { fromNow, msUntil } from '@/lib/platform/db/sql';
import { Deferred } from '@/lib/platform/queue/deferred';
import type { VendorError } from './errors';
import { timeoutMs } from './http';
import { beginOutage, endOutage, restoreAccess } from './outages';
import { type Caller, VENDOR_NAMES, type Vendor, type VendorRequest } from './vendor';

const FAILURES_TO_OPEN = 5;

type Request = VendorRequest<unknown>;

export const cooldownMs = (): number => config().BREAKER_COOLDOWN_SECONDS * 1000;

/** Throws Deferred while the breaker is open. True if this call is the one probe after the cooldown. */
export async function passBreaker(vendor: Vendor): Promise<boolean> {
  const [health] = await db().$queryRaw<{ openMs: number | null }[]>`
    SELECT ${msUntil(Prisma.sql`open_until`)} AS "openMs" FROM vendor_health WHERE vendor = ${vendor}`;
  const openMs = health?.openMs ?? null;
  if (openMs === null) return false;

  // The claim lapses by itself, in case its process dies.
  const claimed = await db().$executeRaw`
    UPDATE vendor_health SET open_until = ${fromNow(timeoutMs({ vendor }) + cooldownMs())}
    WHERE vendor = ${vendor} AND open_until <= clock_timestamp()`;
  if (claimed > 0) return true;
  throw new Deferred(
    `${VENDOR_NAMES[vendor]} is not answering`,
    openMs > 0 ? Math.min(openMs, cooldownMs()) : 1000,
  );
}

/** For a probe that proved nothing: the next call takes its place. */
export async function releaseProbe(vendor: Vendor): Promise<void> {
  await db().$executeRaw`
    UPDATE vendor_health SET open_until = clock_timestamp() WHERE vendor = ${vendor} AND open_until IS NOT NULL`;
}

export async function recordAnswer(request: Request, isProbe: boolean): Promise<void> {
  const { vendor, endpoint } = request;
  if (request.isLogin) return isProbe ? releaseProbe(vendor) : undefined;

  // A healthy row is left unwritten. While the breaker is open only the probe counts: other answers are stragglers.
  const [health] = await db().$queryRaw<{ endsOutage: boolean; hasRefusals: boolean }[]>`
    UPDATE vendor_health SET failures = 0, sole_subject = NULL, failing_since = NULL, open_until = NULL
    WHERE vendor = ${vendor} AND (open_until IS NULL OR ${isProbe})
      AND (failures > 0 OR outage_since IS NOT NULL OR refused_access <> '{}')
    RETURNING outage_since IS NOT NULL AND coalesce(failing_endpoint = ${endpoint}, true) AS "endsOutage",
      refused_access <> '{}' AS "hasRefusals"`;
  if (health?.endsOutage) await endOutage(vendor);
  if (health?.hasRefusals) await restoreAccess(request);
}

/** A call that left before the last outage ended belongs to that outage, and is not counted towards another. */
export async function recordFailure(
  request: Request,
  caller: Caller,
  error: VendorError,
  durationMs: number,
): Promise<void> {
  const { vendor } = request;
  const mayBeBadData = !request.isLogin && (error.kind === 'fault' || error.kind === 'unknown_shape');
  const subject = (mayBeBadData && (caller.subject ?? caller.attemptId?.toString())) || null;
  // Or two members with bad data would begin a new outage each time that they were retried together.
  const isOldNews = subject !== null && caller.isRetry === true;

  await transaction(async (tx) => {
    const [streak] = await tx.$queryRaw<{ failures: number; soleSubject: string | null; isOpen: boolean }[]>`
      UPDATE vendor_health SET failures = failures + 1, last_error = ${error.message}, last_failure_at = now(),
        failing_since = coalesce(failing_since, now()),
        sole_subject = CASE WHEN failures = 0 OR sole_subject = ${subject} THEN ${subject} WHEN ${isOldNews} THEN sole_subject END
      WHERE vendor = ${vendor} AND (open_until IS NOT NULL OR recovered_at < ${fromNow(-durationMs)})
      RETURNING failures, sole_subject AS "soleSubject", open_until IS NOT NULL AS "isOpen"`;
    if (!streak) return;

    // Failures that all come from one member's data say nothing about the vendor.
    const vendorIsFailing = streak.failures >= FAILURES_TO_OPEN && streak.soleSubject === null;
    if (!streak.isOpen && !vendorIsFailing && error.kind !== 'credentials') return;
    await tx.$executeRaw`UPDATE vendor_health SET open_until = ${fromNow(cooldownMs())} WHERE vendor = ${vendor}`;
    await beginOutage(tx, request, error);
  });
}
