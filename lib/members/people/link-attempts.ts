import {
  type Attempt,
  asAttempt,
  clientIn,
  contractIdOf,
  findAttempt,
  mayHoldContract,
} from '@/lib/members/attempts/attempt';
import { findRecords, isAnyOf, keyOf, storeRecords } from '@/lib/members/directory/records';
import { type Db, db, Prisma, transaction } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import type { Member } from '@/lib/vendors/abc/member';
import { isSameClient } from '@/lib/vendors/mindbody/types';
import { clientColumns } from './client-marks';
import { changePerson, clientOf, findPerson, type Holding, lockPeople } from './person';
import { settleOverlaps } from './settle-overlaps';

const BATCH_SIZE = 1000;
const UNLINKED = Prisma.sql`person_id IS NULL AND (abc_member_id IS NOT NULL OR mindbody_client_id IS NOT NULL)`;

/** Gives a person to each attempt of release 1.0.0, or of the older bridge, that names a member or a client. It calls no vendor. */
export async function linkAttempts(): Promise<void> {
  while ((await db().$executeRaw`SELECT FROM intake_attempts WHERE ${UNLINKED} LIMIT 1`) > 0)
    await transaction(async (tx) => {
      await lockPeople(tx);
      await linkNextBatch(tx);
    });
}

/** Call under `lockPeople`. */
export async function linkNextBatch(tx: Db): Promise<void> {
  const ids = await tx.$queryRaw<{ id: number }[]>`
    SELECT id FROM intake_attempts WHERE ${UNLINKED} ORDER BY id LIMIT ${BATCH_SIZE} FOR NO KEY UPDATE`;
  await linkSome(
    tx,
    ids.map(({ id }) => id),
  );
}

/** For a linked attempt that has gained a client or a contract from the older bridge. Call under `lockPeople`. */
export async function relink(tx: Db, attemptId: number): Promise<void> {
  const attempt = await findAttempt(attemptId, tx);
  const person = await findPerson(attempt?.personId ?? null, tx);
  const client = attempt && clientIn(attempt);
  if (!attempt || !person) return;
  const ours = clientOf(person);
  // Another client, or a first ABC record, makes a person of its own, who is then merged or listed.
  if ((client && ours && !isSameClient(client, ours)) || (attempt.abcMemberId && !person.abcMemberId))
    return linkSome(tx, [attemptId]);
  await changePerson(tx, person.id, {
    ...(client && !ours && clientColumns(client)),
    ...(person.holding === 'none' && { holding: holdingOf(attempt), contractId: contractIdOf(attempt) }),
  });
  await settleOverlaps(tx, [person.id]);
}

/** Each attempt first makes a person of its own, and those who are the same are then merged. Call under `lockPeople`. */
async function linkSome(tx: Db, attemptIds: number[]): Promise<void> {
  if (attemptIds.length === 0) return;
  const rows = await tx.intakeAttempt.findMany({
    where: { id: { in: attemptIds } },
    include: { tasks: true },
    orderBy: { id: 'asc' },
  });
  const attempts = rows.map(asAttempt);
  const created = await tx.person.createManyAndReturn({
    data: rows.map((row) =>
      personFrom(
        asAttempt(row),
        row.tasks.some(({ kind }) => kind === 'enroll'),
      ),
    ),
    select: { id: true },
  });
  const personIds = created.map(({ id }) => id).sort((a, b) => a - b);

  const members = attempts.flatMap((attempt) => recordIn(attempt) ?? []);
  const stored = new Set((await findRecords(tx, isAnyOf(members))).map(({ member }) => keyOf(member)));
  await storeRecords(
    tx,
    members.filter((member) => !stored.has(keyOf(member))),
  );

  const links = attempts.map(({ id, club, abcMemberId }, at) => ({
    attempt: id,
    person: personIds[at],
    club,
    member: abcMemberId,
  }));
  const link = Prisma.sql`jsonb_to_recordset(${jsonb(links)}) AS link (attempt int, person int, club text, member text)`;
  const theirs = Prisma.sql`ANY(${attemptIds}::int[])`;
  await tx.$executeRaw`UPDATE intake_attempts SET person_id = link.person FROM ${link} WHERE id = link.attempt AND id = ${theirs}`;
  await tx.$executeRaw`UPDATE vendor_writes SET person_id = link.person FROM ${link} WHERE attempt_id = link.attempt AND attempt_id = ${theirs}`;
  await tx.$executeRaw`UPDATE ledger_entries SET person_id = link.person FROM ${link} WHERE attempt_id = link.attempt AND attempt_id = ${theirs}`;
  await tx.$executeRaw`
    UPDATE abc_records record SET person_id = link.person FROM ${link}
    WHERE record.abc_member_id = link.member AND record.club = link.club AND record.person_id IS NULL`;
  await tx.planContract.createMany({
    data: [...new Set(attempts.flatMap((attempt) => contractIdOf(attempt) ?? []))].map((contractId) => ({
      plan: '',
      namedAs: '',
      contractId,
    })),
    skipDuplicates: true,
  });
  await noteEndingsByHand(tx, attemptIds);
  // The planner must know that these tables have just been filled, or each look-up that follows scans them.
  if (attemptIds.length === BATCH_SIZE)
    await tx.$executeRaw`ANALYZE (SKIP_LOCKED) people (client_id), abc_records (person_id)`;
  await settleOverlaps(tx, personIds);
}

function personFrom(attempt: Attempt, isBeingEnrolled: boolean): Prisma.PersonCreateManyInput {
  const { club, abcMemberId, status, qualifiedAt, updatedAt, responsePayload } = attempt;
  const { eligibility, exemption, mindbody_client, mindbody_contract_purchase } = responsePayload;
  const client = clientIn(attempt);
  return {
    // With no time of judging, ABC is asked again before anything is done about them.
    verdict: eligibility?.verdict,
    reason: eligibility?.reason,
    club,
    abcMemberId,
    ...(client && clientColumns({ ...mindbody_client, ...client })),
    holding: holdingOf(attempt),
    contractId: contractIdOf(attempt),
    purchaseRowId: Number(mindbody_contract_purchase?.ClientContractId) || null,
    askedAt: isBeingEnrolled ? updatedAt : null,
    approved:
      eligibility?.verdict === 'unsure' &&
      qualifiedAt !== null &&
      !['mb_success', 'terminated', 'ineligible'].includes(status),
    exemption: exemption ?? undefined,
    endedAt: status === 'terminated' ? updatedAt : null,
    createdAt: attempt.createdAt,
  };
}

function holdingOf(attempt: Attempt): Holding {
  const { status, responsePayload } = attempt;
  if (responsePayload.termination_started) return 'ending';
  if (status === 'mb_success') return 'held';
  return mayHoldContract(attempt) || (status === 'enqueued' && responsePayload.may_hold_contract)
    ? 'buying'
    : 'none';
}

/** The older bridge kept only the id. */
function recordIn({ abcMemberId: id, club, email, responsePayload }: Attempt): Member | null {
  if (!id) return null;
  return {
    isActive: true,
    isProspect: false,
    agreement: null,
    email,
    ...responsePayload.abc_member,
    id,
    club,
  };
}

async function noteEndingsByHand(tx: Db, attemptIds: number[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE people SET ended_by = (SELECT actor FROM events WHERE attempt_id = attempt.id AND status = 'terminated' ORDER BY id DESC LIMIT 1)
    FROM intake_attempts attempt WHERE attempt.id = ANY(${attemptIds}::int[]) AND attempt.status = 'terminated' AND people.id = attempt.person_id`;
}
