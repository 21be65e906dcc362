import { setTimeout as sleep } from 'node:timers/promises';
import { config } from '@/lib/platform/config';
import { db, Prisma } from '@/lib/platform/db';
import { fromNow, msUntil } from '@/lib/platform/db/sql';
import { Deferred } from '@/lib/platform/queue/deferred';
import { type Caller, VENDOR_NAMES, type Vendor } from './vendor';

// Calls take evenly spaced slots. A waiting member's call may go this far ahead of its slot; backlog work may not.
const HEAD_START_MS = 2500;
// The minute's calls are spread over a minute plus the head start and a second for jitter, so no minute holds more.
const WINDOW_MS = 60_000 + HEAD_START_MS + 1000;
// New work that would wait longer is rescheduled. Work under way waits, or it would repeat its billed reads.
const LONGEST_WAIT_TO_START_MS = 2000;
const LONGEST_WAIT_UNDER_WAY_MS = 30_000;
const LONGEST_HOLD_MS = 10 * 60_000;

/** Resolves when the call may go out, or throws Deferred. The limit is shared by all processes. */
export async function waitForSlot(vendor: Vendor, caller: Caller): Promise<void> {
  const spacingMs =
    WINDOW_MS / (vendor === 'abc' ? config().ABC_RATE_PER_MINUTE : config().MBO_RATE_PER_MINUTE);
  const headStartMs = headStartOf(caller);
  // Under a very low limit one spacing exceeds the usual wait, and a second call could never follow a first.
  const patienceMs = caller.underWay
    ? Math.max(LONGEST_WAIT_UNDER_WAY_MS, spacingMs)
    : LONGEST_WAIT_TO_START_MS;

  const [slot] = await db().$queryRaw<{ ms: number }[]>`
    INSERT INTO vendor_slots AS slots (vendor, next_slot_at) VALUES (${vendor}, ${fromNow(spacingMs)})
    ON CONFLICT (vendor) DO UPDATE
    SET next_slot_at = greatest(slots.next_slot_at, clock_timestamp()) + ${spacingMs}::float8 * interval '1 ms'
    WHERE slots.held_until <= clock_timestamp() AND slots.next_slot_at <= ${fromNow(headStartMs + patienceMs)}
    RETURNING ${msUntil(Prisma.sql`next_slot_at`)} AS ms`;
  if (!slot) throw await postponement(vendor, caller);

  caller.underWay = true;
  caller.onSlot?.();
  const waitMs = slot.ms - spacingMs - headStartMs;
  if (waitMs < 1) return;
  await sleep(waitMs);
  // The vendor may have asked for a pause meanwhile.
  if ((await waits(vendor)).heldMs > 0) throw await postponement(vendor, caller);
}

/** Two calls at once. The second waits for the first's slot, so that neither is billed while the other is put off. */
export async function sideBySide<First, Second>(
  caller: Caller,
  first: (caller: Caller) => Promise<First>,
  second: (caller: Caller) => Promise<Second>,
): Promise<[First, Second]> {
  const slot = Promise.withResolvers<void>();
  const one = first({ ...caller, onSlot: slot.resolve });
  await Promise.race([slot.promise, one]);
  caller.underWay = true;
  return Promise.all([one, second(caller)]);
}

function headStartOf({ bulk }: Caller): number {
  return bulk ? 0 : HEAD_START_MS;
}

async function waits(vendor: Vendor): Promise<{ heldMs: number; slotMs: number }> {
  const [row] = await db().$queryRaw<{ heldMs: number; slotMs: number }[]>`
    SELECT ${msUntil(Prisma.sql`held_until`)} AS "heldMs", ${msUntil(Prisma.sql`next_slot_at`)} AS "slotMs"
    FROM vendor_slots WHERE vendor = ${vendor}`;
  return row ?? { heldMs: 0, slotMs: 0 };
}

async function postponement(vendor: Vendor, caller: Caller): Promise<Deferred> {
  const { heldMs, slotMs } = await waits(vendor);
  if (heldMs > 0) return slowDown(vendor, heldMs);
  const waitMs = Math.max(0, slotMs - headStartOf(caller) - LONGEST_WAIT_TO_START_MS / 2);
  return new Deferred(`Waiting for a turn to call ${VENDOR_NAMES[vendor]}`, waitMs);
}

export function slowDown(vendor: Vendor, waitMs: number): Deferred {
  return new Deferred(`${VENDOR_NAMES[vendor]} asked us to slow down`, waitMs);
}

/** Stops every process's calls for the time that a 429 asks. False if they were stopped already. */
export async function holdCalls(vendor: Vendor, waitMs: number): Promise<boolean> {
  const wasHeld = (await waits(vendor)).heldMs > 0;
  await db().$executeRaw`
    UPDATE vendor_slots SET held_until = greatest(held_until, ${fromNow(waitMs)}) WHERE vendor = ${vendor}`;
  return !wasHeld;
}

/** Retry-After is seconds or a date, and may be missing. */
export function retryAfterMs(header: string | undefined): number {
  const asked = /^\d+$/.test(header ?? '') ? Number(header) * 1000 : Date.parse(header ?? '') - Date.now();
  return Math.min(asked > 0 ? asked : config().JOB_RETRY_DELAY_SECONDS * 1000, LONGEST_HOLD_MS);
}
