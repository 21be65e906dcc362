import type { Attempt } from '@/lib/members/attempts/attempt';
import { STATUS_LABELS, STATUSES } from '@/lib/members/attempts/status';
import { relink } from '@/lib/members/people/link-attempts';
import { lockPeople } from '@/lib/members/people/person';
import { type Db, Prisma } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import { decideStanding, type Known, type Standing } from './decide';
import { ADOPTER, findKnown, lockRelated } from './known';
import { claimsContract, type OlderRow } from './older-row';
import type { AdoptedPayload } from './payload';

export type Copied = 'added' | 'merged' | 'unchanged' | 'busy';

/** Sets a status directly, outside the status machine, because the steps that led to it were the older bridge's. */
export async function copyRow(tx: Db, row: OlderRow): Promise<Copied> {
  await lockPeople(tx);
  const related = await lockRelated(tx, row);
  const earlier = await tx.adoptedRow.findMany({ where: { key: row.key } });
  if (earlier.some(({ version }) => version === row.version)) return 'unchanged';
  // Which client that enrollment settles on decides whether this row merges.
  if (claimsContract(row) && related.some(({ status }) => status === 'enqueued')) return 'busy';

  const known = await findKnown(tx, row, related);
  const standing = decideStanding(row, known);
  const counted = Math.max(0, ...earlier.map(({ attemptsCount }) => attemptsCount));
  const id = known.twin?.id ?? (await insertBlank(tx, row));
  await tx.$executeRaw`
    UPDATE intake_attempts SET response_payload = response_payload || ${jsonb(additions(row, known, standing))},
      attempts_count = attempts_count + ${Math.max(row.attemptsCount - counted, 0)},
      created_at = least(created_at, ${row.createdAt}), updated_at = greatest(updated_at, ${row.updatedAt})
      ${standing ? columnsOf(standing, row) : Prisma.empty}
    WHERE id = ${id}`;
  await tx.$executeRaw`
    WITH told AS (
      INSERT INTO events (attempt_id, kind, status, actor, message)
      VALUES (${id}, ${standing ? 'status' : 'action'}, ${standing?.status ?? null}, ${ADOPTER}, ${story(row, known.twin)})
    ) INSERT INTO adopted_rows (key, version, attempts_count) VALUES (${row.key}, ${row.version}, ${row.attemptsCount})`;
  if (known.twin?.personId) await relink(tx, id);
  return known.twin ? 'merged' : 'added';
}

async function insertBlank(
  tx: Db,
  { club, email, request, createdAt, updatedAt }: OlderRow,
): Promise<number> {
  const [{ id }] = await tx.$queryRaw<[{ id: number }]>`
    INSERT INTO intake_attempts (club, email, source, request_payload, attempts_count, created_at, updated_at)
    VALUES (${club}, ${email}, 'adopted', ${jsonb(request)}, 0, ${createdAt}, ${updatedAt}) RETURNING id`;
  return id;
}

/** The row's keys that the attempt lacks. A row with no contract says too little about whose contract this is. */
function additions(row: OlderRow, { twin, rival }: Known, standing: Standing | null): AdoptedPayload {
  if (twin && !claimsContract(row)) return {};
  const lacking = Object.entries(row.response).filter(([key]) => !(twin && key in twin.responsePayload));
  const mayHold = standing?.status === 'mb_success' || standing?.problem?.code === 'may_hold_contract';
  return {
    ...Object.fromEntries(lacking),
    // An ABC member has one attempt in a club.
    ...(rival && { abc_member_id: undefined }),
    ...(mayHold && { may_hold_contract: true }),
  };
}

function columnsOf({ status, problem }: Standing, row: OlderRow): Prisma.Sql {
  return Prisma.sql`, status = ${status}, problem_code = ${problem?.code ?? null},
    error_message = ${problem?.message ?? (status === 'mb_success' ? null : row.errorMessage)}
    ${status === 'mb_success' ? Prisma.sql`, enrolled_at = ${row.createdAt}` : Prisma.empty}`;
}

function story(row: OlderRow, twin: Attempt | undefined): string {
  const status = STATUSES.find((ours) => ours === row.status);
  const details = [
    `“${status ? STATUS_LABELS[status] : row.status}”`,
    row.email,
    row.abcMemberId && `ABC member ${row.abcMemberId}`,
    row.clientId && `Mindbody client ${row.clientId}`,
    row.response.mindbody_contract_id && `contract ${row.response.mindbody_contract_id}`,
  ];
  return `${twin ? 'Merged with a record of' : 'Copied from'} the older bridge: ${details.filter(Boolean).join(', ')}.`;
}
