import { Problem } from '@/lib/members/problems';
import { config } from '@/lib/platform/config';
import { type Db, db, transaction } from '@/lib/platform/db';
import { fromNow, jsonb } from '@/lib/platform/db/sql';
import { Deferred } from '@/lib/platform/queue/deferred';
import { WRITES_PAUSED } from '@/lib/platform/settings';
import type { BeforeWrite } from '@/lib/vendors/mindbody/types';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { assertWritesAllowed } from './pause';
import { assertSettled, type Turn, type UnknownWrite, type WriteKind } from './turn';

export type Write<Result> = {
  kind: WriteKind;
  /** The same for every try at the same change, and different for a new one. */
  key: (string | number)[];
  /** What is needed to tell later, from a read, whether the write took effect. */
  intent?: object;
  /** How long a finished write's result outweighs a read that does not show it. For ever by default. */
  replayForMs?: number;
  send(beforeWrite: BeforeWrite): Promise<Result>;
  /** Commits with the result, and runs again on a replay. */
  onDone(tx: Db, result: Result): Promise<void>;
};

const LEAST_SENDING_MARGIN_MS = 1000;

/** Records the intent, sends the write, and records its result. A finished write is replayed and not sent. */
export async function writeOnce<Result>(
  turn: Turn,
  write: Write<Result>,
): Promise<{ result: Result; replayed: boolean }> {
  assertSettled(turn, write.kind);
  const key = [write.kind, ...write.key].join(':');
  const earlier = await db().vendorWrite.findUnique({ where: { key } });
  if (
    earlier?.state === 'done' &&
    Date.now() - earlier.sentAt.getTime() < (write.replayForMs ?? Number.POSITIVE_INFINITY)
  ) {
    const result = earlier.result as Result;
    await transaction((tx) => write.onDone(tx, result));
    return { result, replayed: true };
  }

  let sentAt: string | undefined;
  const result = await write
    .send(async () => {
      sentAt = await recordIntent(turn, key, write);
    })
    .catch(async (error: unknown) => {
      if (sentAt && hadNoEffect(error)) await recordRefusal(key, sentAt);
      else if (sentAt && error instanceof VendorError) error.isLostWrite = write.kind !== 'reset-password';
      throw error;
    });
  await transaction(async (tx) => {
    await write.onDone(tx, result);
    await tx.$executeRaw`UPDATE vendor_writes SET state = 'done', result = ${jsonb(result ?? null)} WHERE key = ${key}`;
  });
  return { result, replayed: false };
}

/** Closes an unknown write that a read shows. One that the read lacks is closed only if it had settled by then. */
export async function resolveWrite(
  turn: Turn,
  write: UnknownWrite,
  recordIfShown: (tx: Db) => Promise<{ result: unknown } | null>,
): Promise<void> {
  const isClosed = await transaction(async (tx) => {
    const shown = await recordIfShown(tx);
    if (!shown && write.settlesInMs > 0) return false;
    await tx.$executeRaw`
      UPDATE vendor_writes SET state = ${shown ? 'done' : 'refused'}, result = ${jsonb(shown?.result ?? null)}
      WHERE key = ${write.key} AND state = 'unknown'`;
    await turn.lease.assertHeld(tx);
    return true;
  });
  if (isClosed) turn.unknownWrites = turn.unknownWrites.filter(({ key }) => key !== write.key);
}

/** The fence: a worker that has lost its lease, or finds writes paused, cannot record an intent and so cannot send. */
async function recordIntent(turn: Turn, key: string, { kind, intent = {} }: Write<unknown>): Promise<string> {
  const { MBO_SETTLE_MS, MBO_TIMEOUT_MS } = config();
  const startedAt = performance.now();
  const [recorded] = await db().$queryRaw<{ sentAt: string }[]>`
    INSERT INTO vendor_writes (key, kind, lease_key, person_id, attempt_id, state, intent, sent_at, settles_at)
    SELECT ${key}, ${kind}, ${turn.lease.keys.at(-1)}, ${turn.personId}, ${turn.attemptId}, 'unknown', ${jsonb(intent)},
      clock_timestamp(), ${fromNow(MBO_SETTLE_MS)}
    WHERE ${turn.lease.stillHeld()} AND NOT EXISTS (SELECT FROM settings WHERE key = ${WRITES_PAUSED} AND value = 'true')
    ON CONFLICT (key) DO UPDATE SET lease_key = excluded.lease_key, person_id = excluded.person_id,
      attempt_id = excluded.attempt_id, state = 'unknown', intent = excluded.intent, result = NULL, sent_at = excluded.sent_at, settles_at = excluded.settles_at
    RETURNING sent_at::text AS "sentAt"`;
  if (!recorded) await assertWritesAllowed();

  // A process that stalled here would send a write that lands after others have taken it for settled.
  const stalled =
    performance.now() - startedAt > Math.max((MBO_SETTLE_MS - MBO_TIMEOUT_MS) / 2, LEAST_SENDING_MARGIN_MS);
  if (!recorded || stalled) throw new Deferred('Another job is working on this', 0);
  return recorded.sentAt;
}

async function recordRefusal(key: string, sentAt: string): Promise<void> {
  await db().$executeRaw`
    UPDATE vendor_writes SET state = 'refused' WHERE key = ${key} AND state = 'unknown' AND sent_at::text = ${sentAt}`;
}

function hadNoEffect(error: unknown): boolean {
  const cause = error instanceof Deferred ? error.cause : error;
  return cause instanceof Problem || (cause instanceof VendorError && cause.certainlyHadNoEffect);
}
