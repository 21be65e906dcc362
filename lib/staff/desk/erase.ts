import { type Attempt, attemptsOf, lockAttempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { erasePersonalData } from '@/lib/members/attempts/erase';
import { erasePeople } from '@/lib/members/people/erase';
import { readDossiers } from '@/lib/members/people/gather';
import { lockPeople, lockPerson, type Person } from '@/lib/members/people/person';
import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { type Db, transaction } from '@/lib/platform/db';
import { clubName, settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import { fold } from '@/lib/values/text';
import { fullName } from '@/lib/vendors/abc/member';
import { actOn } from './act-on';
import { isUnderWay } from './allowed';
import { eraseMentions } from './erase-mentions';
import { findRelatedAttempts } from './related';

/** Erases the person, not just this request: their others, such as at a second club, go too, and so do their ABC records. */
export async function eraseMember(staff: Staff, id: number): Promise<void> {
  assertAdmin(staff);
  await actOn(staff, id, (tx, attempt) => erase(tx, staff, attempt.personId, attempt));
}

/** The same for someone whose requests may all have been pruned. */
export async function erasePerson(staff: Staff, personId: number): Promise<void> {
  assertAdmin(staff);
  await transaction(async (tx) => {
    await lockPeople(tx);
    await erase(tx, staff, personId, (await attemptsOf(personId, tx))[0]);
    await audit(tx, staff.email, 'Erased a person’s data.');
  });
}

async function erase(
  tx: Db,
  staff: Staff,
  personId: number | null,
  opened: Attempt | undefined,
): Promise<void> {
  const related = opened
    ? (await findRelatedAttempts(opened, tx)).filter((other) => isSameAsker(opened, other))
    : [];
  const known = [...new Set([personId, ...related.map((other) => other.personId)].flatMap((id) => id ?? []))];
  const dossiers = await readDossiers(tx, known);
  const personIds = [...new Set([...known, ...dossiers.flatMap(({ twins }) => twins)])];

  const people: Person[] = [];
  const theirs = new Map((opened ? [opened, ...related] : []).map((attempt) => [attempt.id, attempt]));
  for (const id of personIds) {
    people.push(await lockPerson(tx, id));
    for (const attempt of await attemptsOf(id, tx)) theirs.set(attempt.id, attempt);
  }
  for (const id of theirs.keys())
    await assertErasable(tx, (await lockAttempt(tx, id)) as Attempt, id !== opened?.id);

  const records = dossiers.flatMap((dossier) => dossier.records);
  for (const { member } of records) {
    const mindbodyClientId = people.find(({ clientId }) => clientId)?.clientId ?? null;
    await eraseMentions(tx, {
      id: 0,
      email: member.email ?? member.id,
      memberName: fullName(member),
      abcMemberId: member.id,
      mindbodyClientId,
    });
  }
  for (const each of theirs.values()) {
    await eraseMentions(tx, each);
    await erasePersonalData(tx, each);
    await record(tx, each.id, {
      actor: staff.email,
      event: { kind: 'action', message: 'Erased their personal data.' },
    });
  }
  await erasePeople(tx, personIds, records);
}

/** For a request that ABC never named. Relatives share emails, so an email alone settles it only where no first name was given. */
function isSameAsker(opened: Attempt, other: Attempt): boolean {
  if (opened.personId && other.personId) return false;
  const [name, otherName] = [opened, other].map(({ requestPayload, responsePayload }) =>
    fold(responsePayload.abc_member?.firstName ?? requestPayload.first_name ?? ''),
  );
  return otherName ? otherName === name : !other.personId;
}

async function assertErasable(tx: Db, attempt: Attempt, isElsewhere: boolean): Promise<void> {
  const where = isElsewhere ? ` at ${clubName(await settings(tx), attempt.club)}` : '';
  if (mayHoldContract(attempt))
    throw new UserError(`End their membership${where} first, or nobody could end it later.`);
  // A job that has already asked ABC would write the answer back.
  if (
    isUnderWay(attempt) ||
    (await tx.attemptTask.count({ where: { attemptId: attempt.id, kind: 'check' } })) > 0
  )
    throw new UserError(`Their request${where} is still being worked on. Wait for that to finish.`);
}
