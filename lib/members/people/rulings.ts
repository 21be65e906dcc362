import { attemptsOf, memberPayload } from '@/lib/members/attempts/attempt';
import { move, record } from '@/lib/members/attempts/change';
import { queueTask } from '@/lib/members/attempts/tasks';
import { findRecords, isAnyOf, recordsOf, type StoredRecord } from '@/lib/members/directory/records';
import type { Db } from '@/lib/platform/db';
import { whileUnleased } from '@/lib/platform/lease';
import { UserError } from '@/lib/values/errors';
import type { Member } from '@/lib/vendors/abc/member';
import { attachRecords } from './identify';
import { merge } from './merge';
import { changePerson, haveOtherClients, leaseKeyOf, lockPerson, type Person, type Ruling } from './person';

// What staff say about a person. Call each under `lockPeople`.

export type RecordRef = Pick<Member, 'club' | 'id'>;

const BEING_WORKED_ON = 'The bridge is working on this member just now. Try again in a moment.';

/** The attempts keep a copy, for readers of the payload. */
export async function setExemption(tx: Db, personId: number, exemption: Ruling | null): Promise<void> {
  for (const { id } of await attemptsOf(personId, tx)) await record(tx, id, { payload: { exemption } });
  await changePerson(tx, personId, { exemption, ...(exemption && { noticeEndsOn: null }) });
}

/** This record, and everything of whoever has it, is this person's. Returns the id that the person has now. */
export async function joinRecord(tx: Db, personId: number, ref: RecordRef): Promise<number> {
  const other = await storedRecord(tx, ref);
  const theirs = other.personId === null ? [other] : await recordsOf(tx, [other.personId]);
  await rule(tx, await recordsOf(tx, [personId]), theirs, true);
  const person = await lockPerson(tx, personId);
  await changePerson(tx, personId, { judgedAt: null });
  await attachRecords(tx, personId, [other.member]);
  if (other.personId === null || other.personId === personId) return personId;

  const owner = await lockPerson(tx, other.personId);
  if (haveOtherClients(person, owner) && person.holding !== 'none' && owner.holding !== 'none')
    throw new UserError(
      'Both have a membership, on two Mindbody clients. Ask the studio to merge the clients, or end one membership first.',
    );
  const keptId = await merge(tx, person, owner);
  if (keptId === null) throw new UserError(BEING_WORKED_ON);
  return keptId;
}

/** This record is somebody else's. If it was counted as theirs it leaves with its requests, and the client stays. */
export async function partRecord(tx: Db, personId: number, ref: RecordRef, actor: string): Promise<void> {
  const other = await storedRecord(tx, ref);
  const own = await recordsOf(tx, [personId]);
  const staying = own.filter(({ member }) => member.id !== ref.id);
  if (!staying[0]) throw new UserError('That is their only gym record.');
  await rule(tx, staying, [other], false);
  if (other.personId !== personId) return;

  const person = await lockPerson(tx, personId);
  const { member } = staying[0];
  if (!(await whileUnleased(tx, [leaseKeyOf(personId)], () => splitOff(tx, person, ref.id, member, actor))))
    throw new UserError(BEING_WORKED_ON);
}

async function splitOff(
  tx: Db,
  person: Person,
  abcMemberId: string,
  staying: Member,
  actor: string,
): Promise<void> {
  const { id: newId } = await tx.person.create({ data: {}, select: { id: true } });
  await tx.abcRecord.updateMany({ where: { personId: person.id, abcMemberId }, data: { personId: newId } });
  await changePerson(tx, person.id, { judgedAt: null });

  const attempts = await attemptsOf(person.id, tx);
  const enrolled = attempts.filter(({ status }) => status === 'mb_success');
  // The contract stays, and a sweep finds it only through an enrolled attempt.
  const keeper = enrolled.every((attempt) => attempt.abcMemberId === abcMemberId) ? enrolled[0] : undefined;
  for (const { id, status } of attempts.filter((attempt) => attempt.abcMemberId === abcMemberId)) {
    if (id === keeper?.id) {
      await handBack(tx, id, staying);
      continue;
    }
    const payload = {
      mindbody_client_id: null,
      mindbody_client: null,
      may_hold_contract: false,
      mindbody_password_reset_sent: false,
      exemption: null,
    };
    await record(tx, id, { payload });
    await tx.intakeAttempt.update({ where: { id }, data: { personId: newId } });
    if (status !== 'mb_success') continue;
    const message = 'The client that they were enrolled on is somebody else’s.';
    await move(tx, id, [{ to: 'terminated', message }, { to: 'enqueued' }], { actor });
    await queueTask(tx, id, 'enroll');
  }
}

/** An ABC record has one attempt, so an ended one of theirs lets go of it. */
async function handBack(tx: Db, attemptId: number, member: Member): Promise<void> {
  const earlier = await tx.intakeAttempt.findFirst({ where: { club: member.club, abcMemberId: member.id } });
  if (earlier) await record(tx, earlier.id, { payload: { abc_member_id: null } });
  await tx.$executeRaw`
    UPDATE intake_attempts SET club = ${member.club}, email = coalesce(${member.email ?? null}, email),
      response_payload = response_payload || '{"abc_member_id": null}' WHERE id = ${attemptId}`;
  await record(tx, attemptId, {
    payload: memberPayload(member, { verdict: 'unsure', reason: 'ABC is to be asked again.' }),
  });
}

async function storedRecord(tx: Db, ref: RecordRef): Promise<StoredRecord> {
  const [stored] = await findRecords(tx, isAnyOf([ref]));
  if (!stored) throw new UserError('That gym record is no longer known.');
  return stored;
}

async function rule(tx: Db, some: StoredRecord[], others: StoredRecord[], same: boolean): Promise<void> {
  for (const { member } of some)
    for (const record of others) {
      const [one = '', other = ''] = [member.id, record.member.id].sort();
      if (one !== other)
        await tx.recordRuling.upsert({
          where: { one_other: { one, other } },
          create: { one, other, same },
          update: { same },
        });
    }
}
