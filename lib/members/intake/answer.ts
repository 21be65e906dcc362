import { type Attempt, mayHoldContract, memberPayload, type Source } from '@/lib/members/attempts/attempt';
import { type Change, move, record } from '@/lib/members/attempts/change';
import { amendRequest } from '@/lib/members/attempts/save';
import { CHECKING, STOPPED } from '@/lib/members/attempts/status';
import { findTask, queueTask } from '@/lib/members/attempts/tasks';
import { forgetQualifiers } from '@/lib/members/newcomers/qualifiers';
import { changePerson, isDue, type Person, whyDue } from '@/lib/members/people/person';
import type { Db } from '@/lib/platform/db';
import { fullName, type Member } from '@/lib/vendors/abc/member';

export type Answer = 'eligible' | 'mb_client_created' | 'ineligible' | 'not_found';

const BACKLOG_SOURCES: Source[] = ['roster', 'sync'];

/** They qualified and wait for staff. Only a clear no takes them off that list. */
const waitsForStaff = ({ status, problemCode, responsePayload }: Attempt): boolean =>
  STOPPED.includes(status) && problemCode !== null && responsePayload.abc_member !== undefined;

/** Moves the attempt by what its person is due, and queues the enrollment of one who qualifies. */
export async function answerRequest(
  tx: Db,
  attempt: Attempt,
  person: Person,
  member: Member,
  source: Source,
): Promise<Answer> {
  const { id, status } = attempt;
  const qualified = isDue(person);
  const message = whyDue(person);
  const judgement = {
    verdict: person.verdict ?? 'unsure',
    reason: person.block ? message : (person.reason ?? ''),
  };
  const payload = {
    ...memberPayload(member, judgement),
    ...(person.exemption && { exemption: person.exemption }),
    ...(attempt.responsePayload.name_fits_nobody && { name_fits_nobody: false }),
  };
  const change: Change = { payload, qualified };
  const bulk = BACKLOG_SOURCES.includes(source);
  if (qualified) await changePerson(tx, person.id, { askedAt: new Date(), declinedAt: null });
  else await forgetQualifiers(tx, [member.id]);

  const isInDoubt = judgement.verdict === 'unsure' && !person.block;
  const outlastsRefusal = mayHoldContract(attempt) || (isInDoubt && waitsForStaff(attempt));
  // A status that stands for a contract, or one on its way, is left for the sweep to end.
  if (status === 'mb_success' || status === 'enqueued' || (!qualified && outlastsRefusal)) {
    await record(tx, id, { ...change, event: { kind: 'abc', message } });
    if (!qualified) return 'ineligible';
    const owed = await findTask(id, 'enroll', tx);
    if (!owed || (owed.bulk && !bulk) || status === 'mb_success') await queueTask(tx, id, 'enroll', { bulk });
    return status === 'mb_success' ? 'mb_client_created' : 'eligible';
  }

  const name = fullName(member);
  const found = { to: 'found', message: name ? `ABC has them as ${name}.` : undefined } as const;
  if (!qualified) {
    await move(tx, id, [found, { to: 'ineligible', message }], change);
    return 'ineligible';
  }
  await move(tx, id, [found, { to: 'eligible', message }, { to: 'enqueued' }], change);
  await queueTask(tx, id, 'enroll', { bulk });
  return 'eligible';
}

export async function answerMissing(
  tx: Db,
  attempt: Attempt | null,
  nameFitsNobody: boolean,
): Promise<Answer> {
  if (!attempt) return 'not_found';
  const message = nameFitsNobody
    ? 'Several members have this email at this club, and none has the first name that was given.'
    : 'ABC has no member with this email at this club.';
  const saysWhy = nameFitsNobody || attempt.responsePayload.name_fits_nobody;
  const payload = {
    ...(saysWhy && { name_fits_nobody: nameFitsNobody }),
    ...(attempt.responsePayload.closed_unanswered && { closed_unanswered: false }),
  };
  const moved =
    !mayHoldContract(attempt) &&
    !waitsForStaff(attempt) &&
    (await move(tx, attempt.id, [{ to: 'member_missing', message }], { payload }));
  if (!moved) await record(tx, attempt.id, { event: { kind: 'abc', message } });
  return 'not_found';
}

/** A request was counted on this attempt, and was a relative's after all. A job gets the attempt its own answer. */
export async function answerRelative(tx: Db, attempt: Attempt | null): Promise<void> {
  if (!attempt?.abcMemberId || !CHECKING.includes(attempt.status)) return;
  // By name it could find the relative again, and so for ever.
  await amendRequest(tx, attempt.id, { own_record_only: true });
  await queueTask(tx, attempt.id, 'check');
}
