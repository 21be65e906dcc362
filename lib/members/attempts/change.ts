import type { ProblemCode } from '@/lib/members/problems';
import { BRIDGE } from '@/lib/platform/audit';
import { type Db, Prisma } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import type { ResponsePayload } from './attempt';
import { REACHED_FROM, type Status } from './status';

export type EventKind =
  'status' | 'submitted' | 'abc' | 'mindbody' | 'retry' | 'problem' | 'action' | 'note' | 'notice';

export type Change = {
  actor?: string;
  payload?: ResponsePayload;
  /** Null clears it. A null code is trouble that is being retried, and needs nobody yet. */
  problem?: { code: ProblemCode | null; message: string } | null;
  /** ABC has just said that the member qualifies. */
  qualified?: boolean;
};

export type Step = { to: Status; message?: string };

type EventRow = { kind: EventKind; status?: Status; message?: string };

/**
 * Takes the attempt through each step, if its status allows the first, and writes an event for each.
 * Any problem is cleared unless the change names one. False if nothing was changed.
 */
export async function move(
  tx: Db,
  id: number,
  steps: [Step, ...Step[]],
  change: Change = {},
): Promise<boolean> {
  const to = steps.reduce((previous, step) => {
    if (!REACHED_FROM[step.to].includes(previous.to))
      throw new Error(`No way from ${previous.to} to ${step.to}`);
    return step;
  }).to;
  const events = steps.map((step): EventRow => ({ kind: 'status', status: step.to, message: step.message }));
  const set = Prisma.sql`, status = ${to} ${to === 'mb_success' ? Prisma.sql`, enrolled_at = now()` : Prisma.empty}`;
  const where = Prisma.sql`AND status = ANY(${REACHED_FROM[steps[0].to]})`;
  return update(tx, id, { problem: null, ...change }, events, set, where);
}

/** Changes the attempt without moving it, with an event if there is something to tell. */
export async function record(
  tx: Db,
  id: number,
  change: Change & { event?: { kind: EventKind; message: string } },
): Promise<void> {
  await update(tx, id, change, change.event ? [change.event] : [], Prisma.empty, Prisma.empty);
}

/** One statement, so that a change and its events commit together even outside a transaction. */
async function update(
  tx: Db,
  id: number,
  change: Change,
  events: EventRow[],
  set: Prisma.Sql,
  where: Prisma.Sql,
): Promise<boolean> {
  const { actor = BRIDGE, payload = {}, problem, qualified } = change;
  const setProblem = Prisma.sql`, problem_code = ${problem?.code ?? null}, error_message = ${problem?.message ?? null}`;
  const changed = await tx.$queryRaw<unknown[]>`
    WITH changed AS (
      UPDATE intake_attempts SET updated_at = now(), response_payload = response_payload || ${jsonb(payload)} ${set}
        ${problem === undefined ? Prisma.empty : setProblem}
        ${qualified ? Prisma.sql`, qualified_at = clock_timestamp()` : Prisma.empty}
      WHERE id = ${id} ${where} RETURNING id
    ), told AS (
      INSERT INTO events (attempt_id, kind, status, actor, message)
      SELECT changed.id, event->>'kind', event->>'status', ${actor}, event->>'message'
      FROM changed, jsonb_array_elements(${jsonb(events)}) WITH ORDINALITY AS list (event, place) ORDER BY place
    ) SELECT id FROM changed`;
  return changed.length > 0;
}
