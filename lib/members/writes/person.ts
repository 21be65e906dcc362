import { db, Prisma } from '@/lib/platform/db';
import { msUntil } from '@/lib/platform/db/sql';
import { Lease } from '@/lib/platform/lease';
import { Busy } from '@/lib/platform/queue/deferred';
import { digest } from '@/lib/values/text';
import type { ClientRef } from '@/lib/vendors/mindbody/types';
import type { Caller } from '@/lib/vendors/upstream/vendor';

export type WriteKind = 'add-client' | 'reactivate' | 'purchase' | 'terminate' | 'reset-password';

/** A write that was sent and never clearly answered, and has had time to settle. */
export type UnknownWrite = { key: string; kind: WriteKind; attemptId: number; intent: unknown };

/** The sole right to change one person in Mindbody. Whatever is read under it was read after earlier writes settled. */
export type Person = { attemptId: number; caller: Caller; lease: Lease; unknownWrites: UnknownWrite[] };

/** Locks by email, which is the same for one person in two clubs before any client exists. */
export function withPerson<T>(
  attempt: { id: number; email: string },
  caller: Caller,
  work: (person: Person) => Promise<T>,
): Promise<T> {
  return Lease.hold(`email:${digest(attempt.email)}`, async (lease) => {
    const person: Person = { attemptId: attempt.id, caller, lease, unknownWrites: [] };
    await awaitSettled(person);
    return work(person);
  });
}

/** Locks the client too, since staff can link two emails to one. Call before reading the client's contracts. */
export async function includeClient(person: Person, client: ClientRef): Promise<void> {
  await person.lease.take(`client:${client.id}`);
  await awaitSettled(person);
}

async function awaitSettled(person: Person): Promise<void> {
  const writes = await db().$queryRaw<(UnknownWrite & { settlesInMs: number })[]>`
    SELECT key, kind, attempt_id AS "attemptId", intent, ${msUntil(Prisma.sql`settles_at`)} AS "settlesInMs"
    FROM vendor_writes
    WHERE state = 'unknown' AND (lease_key = ANY(${person.lease.keys}) OR attempt_id = ${person.attemptId})`;
  const waitMs = Math.max(0, ...writes.map((write) => write.settlesInMs));
  if (waitMs > 0) throw new Busy('Waiting to see whether Mindbody carried out the last request', waitMs);
  person.unknownWrites = writes;
}
