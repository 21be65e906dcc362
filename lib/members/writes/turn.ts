import { leaseKeyOf } from '@/lib/members/people/person';
import { config } from '@/lib/platform/config';
import { db, Prisma } from '@/lib/platform/db';
import { msUntil } from '@/lib/platform/db/sql';
import { Lease } from '@/lib/platform/lease';
import { Busy } from '@/lib/platform/queue/deferred';
import { digest } from '@/lib/values/text';
import type { ClientRef } from '@/lib/vendors/mindbody/types';
import type { Caller } from '@/lib/vendors/upstream/vendor';

export type WriteKind =
  'add-client' | 'reactivate' | 'update-client' | 'purchase' | 'terminate' | 'reset-password';

/** Whom a write is for, and the request in whose history it goes. */
export type Subject = { personId: number; attemptId: number };

/** A write that was sent and never clearly answered. Only a read made after it has settled can show that it failed. */
export type UnknownWrite = Subject & { key: string; kind: WriteKind; intent: unknown; settlesInMs: number };

/** The sole right to change one person in Mindbody. */
export type Turn = Subject & { caller: Caller; lease: Lease; unknownWrites: UnknownWrite[] };

const FIRST_LOOK_MS = 3000;

export function takeTurn<T>(subject: Subject, caller: Caller, work: (turn: Turn) => Promise<T>): Promise<T> {
  return Lease.hold(leaseKeyOf(subject.personId), async (lease) => {
    const turn: Turn = { ...subject, caller, lease, unknownWrites: [] };
    await findUnknownWrites(turn);
    return work(turn);
  });
}

/** Relatives share an email, and must not choose among its clients at once. Call before looking for a client. */
export async function includeEmail(turn: Turn, email: string): Promise<void> {
  await turn.lease.take(`email:${digest(email)}`);
  await findUnknownWrites(turn);
}

/** Call before reading the client's contracts. */
export async function includeClient(turn: Turn, client: ClientRef): Promise<void> {
  await turn.lease.take(`client:${client.id}`);
  await findUnknownWrites(turn);
}

/** Waits while a write that no read has shown may still land. Each look comes twice as late as the last. */
export function assertSettled({ unknownWrites }: Turn, kind?: WriteKind): void {
  // No read shows a password email, and nothing else depends on one.
  const open = unknownWrites.filter(
    (write) => (write.kind === 'reset-password') === (kind === 'reset-password'),
  );
  const waitMs = Math.max(0, ...open.map(({ settlesInMs }) => settlesInMs));
  if (waitMs > 0) throw notShownYet(waitMs);
}

export function notShownYet(settlesInMs: number): Busy {
  const waitedMs = config().MBO_SETTLE_MS - settlesInMs;
  const waitMs = Math.min(settlesInMs, Math.max(FIRST_LOOK_MS, waitedMs));
  return new Busy('Waiting to see whether Mindbody carried out the last request', waitMs);
}

async function findUnknownWrites(turn: Turn): Promise<void> {
  turn.unknownWrites = await db().$queryRaw<UnknownWrite[]>`
    SELECT key, kind, person_id AS "personId", attempt_id AS "attemptId", intent,
      ${msUntil(Prisma.sql`settles_at`)} AS "settlesInMs"
    FROM vendor_writes WHERE state = 'unknown' AND (lease_key = ANY(${turn.lease.keys}) OR person_id = ${turn.personId})`;
}
