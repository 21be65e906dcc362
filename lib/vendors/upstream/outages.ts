import { type Db, db, transaction } from '@/lib/platform/db';
import { fromNow } from '@/lib/platform/db/sql';
import { absoluteUrl } from '@/lib/platform/links';
import { alertAdmins } from '@/lib/platform/mail/outbox';
import { sendJob } from '@/lib/platform/queue/send';
import { HOUR_MS } from '@/lib/values/durations';
import type { VendorError } from './errors';
import { VENDOR_NAMES, type Vendor, type VendorRequest } from './vendor';

// A revoked key is refused club by club. A refusal that comes later than this after the last email gets its own.
const SAME_REFUSAL_MS = 6 * HOUR_MS;

type Request = VendorRequest<unknown>;

/**
 * An outage outlasts the breaker: it ends only when the endpoint that failed answers again.
 * Otherwise reads that work and a write that does not would mail the admins every cooldown.
 */
export async function beginOutage(tx: Db, request: Request, error: VendorError): Promise<void> {
  const { vendor } = request;
  const failingEndpoint = request.isLogin ? null : request.endpoint;
  await tx.vendorHealth.update({ where: { vendor }, data: { failingEndpoint, outageCause: causeOf(error) } });
  const began = await tx.$executeRaw`
    UPDATE vendor_health SET outage_since = failing_since WHERE vendor = ${vendor} AND outage_since IS NULL`;
  if (began > 0) await announceBeginning(tx, error);
}

export async function endOutage(vendor: Vendor): Promise<void> {
  await transaction(async (tx) => {
    const ended = await tx.vendorHealth.updateMany({
      where: { vendor, outageSince: { not: null }, openUntil: null },
      data: { outageSince: null, outageCause: null, failingEndpoint: null, recoveredAt: new Date() },
    });
    if (ended.count === 0) return;
    await announceEnd(tx, vendor);
    await sendJob(tx, 'resume-after-outage', { vendor });
  });
}

/** ABC grants access by club and endpoint. A refusal is noted beside the breaker, so other clubs go on. */
export async function recordRefusedAccess(request: Request, error: VendorError): Promise<void> {
  await transaction(async (tx) => {
    const latest = { lastError: error.message, lastFailureAt: new Date() };
    await tx.vendorHealth.update({ where: { vendor: request.vendor }, data: latest });
    const [health] = await tx.$queryRaw<{ isNews: boolean }[]>`
      UPDATE vendor_health SET refused_access = refused_access || ${grant(request)}::text
      WHERE vendor = ${request.vendor} AND NOT ${grant(request)} = ANY(refused_access)
      RETURNING cardinality(refused_access) = 1 OR refusal_told_at < ${fromNow(-SAME_REFUSAL_MS)} AS "isNews"`;
    if (!health?.isNews) return;
    await tx.vendorHealth.update({ where: { vendor: request.vendor }, data: { refusalToldAt: new Date() } });
    await announceBeginning(tx, error);
  });
}

export async function restoreAccess(request: Request): Promise<void> {
  await clearGrant(request.vendor, grant(request));
}

export async function clearGrant(vendor: Vendor, refused: string): Promise<void> {
  await transaction(async (tx) => {
    const [health] = await tx.$queryRaw<{ refusals: number }[]>`
      UPDATE vendor_health SET refused_access = array_remove(refused_access, ${refused})
      WHERE vendor = ${vendor} AND ${refused} = ANY(refused_access)
      RETURNING cardinality(refused_access) AS refusals`;
    if (!health) return;
    if (health.refusals === 0) await announceEnd(tx, vendor);
    await sendJob(tx, 'resume-after-outage', { vendor });
  });
}

/** Whether admins have already been told of the trouble behind this error. */
export async function isKnownOutage(error: VendorError, client: Db = db()): Promise<boolean> {
  if (!error.mayPass) return false;
  if (error.kind === 'credentials') return true;
  const health = await client.vendorHealth.findUnique({ where: { vendor: error.vendor } });
  return Boolean(health?.outageSince);
}

export function parseGrant(refused: string): { club: string; endpoint: string } {
  const [club = '', endpoint = ''] = refused.split(' ');
  return { club, endpoint };
}

function grant({ club, endpoint }: Request): string {
  return `${club} ${endpoint}`;
}

function causeOf({ kind }: VendorError): 'credentials' | 'down' {
  return kind === 'credentials' ? kind : 'down';
}

async function announceBeginning(tx: Db, error: VendorError): Promise<void> {
  await alertAdmins(tx, {
    kind: 'outage_began',
    vendor: VENDOR_NAMES[error.vendor],
    cause: causeOf(error),
    error: error.message,
    url: absoluteUrl('/admin'),
  });
}

async function announceEnd(tx: Db, vendor: Vendor): Promise<void> {
  await alertAdmins(tx, { kind: 'outage_ended', vendor: VENDOR_NAMES[vendor], url: absoluteUrl('/admin') });
}
