import { type Attempt, findAttempt, lockAttempt } from '@/lib/members/attempts/attempt';
import { claimAttempt } from '@/lib/members/attempts/claim';
import { lockEmail, type Submission, saveSubmission } from '@/lib/members/attempts/save';
import { identify } from '@/lib/members/people/identify';
import { linkNextBatch } from '@/lib/members/people/link-attempts';
import { findPerson, lockPeople, type Person } from '@/lib/members/people/person';
import { storeDue } from '@/lib/members/people/store-due';
import { type Db, transaction } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import type { Settings } from '@/lib/platform/settings';
import type { Rules } from '@/lib/platform/settings/plans';
import type { Member } from '@/lib/vendors/abc/member';
import { type Answer, answerMissing, answerRelative, answerRequest } from './answer';
import { finishLater } from './finish-later';
import { listNamesake } from './list-namesake';
import { type Lookup, lookUp } from './look-up';

export type IntakeResult = {
  answer: Answer | 'upstream_error' | 'error';
  /** Absent only in a rare race, when the attempt was merged into another meanwhile. */
  attempt?: { id: number; statusToken: string };
  nameFitsNobody?: boolean;
};

/** `attempt` is as it was before the answer. It is null only if it was merged away meanwhile. */
export type Outcome = { answer: Answer; attempt: Attempt | null };

/** The main road, for the form and the desk: save the request, ask ABC, and act on the answer. */
export async function submitIntake(submission: Submission, rules: Settings): Promise<IntakeResult> {
  const savedId = await transaction((tx) => saveSubmission(tx, submission));
  try {
    const lookup = await lookUp({ attemptId: savedId }, submission, rules);
    const { answer, attempt } = await transaction((tx) =>
      actOnLookup(tx, submission, savedId, lookup, rules),
    );
    log().info({ attemptId: attempt?.id, club: submission.club, answer }, 'intake answered');
    const nameFitsNobody = !lookup.member && lookup.onEmail.length > 0;
    return { answer, attempt: attempt ?? undefined, ...(nameFitsNobody && { nameFitsNobody }) };
  } catch (error) {
    return finishLater(savedId, error);
  }
}

/** Who they are, what they are due, which attempt is theirs, and the answer. The job that enrolls them commits with it. */
export async function actOnLookup(
  tx: Db,
  submission: Submission,
  savedId: number,
  { onEmail, member, others, namesakes }: Lookup,
  rules: Rules,
): Promise<Outcome> {
  await lockPeople(tx);
  await lockEmail(tx, submission);
  // The older bridge's rows may be arriving just now, and one of them may be theirs.
  await linkNextBatch(tx);
  const saved = await lockAttempt(tx, savedId);
  if (!member) return { answer: await answerMissing(tx, saved, onEmail.length > 0), attempt: saved };

  // An older bridge's attempt can have a client and no ABC record, and this is then its record.
  const personId = await identify(tx, member, saved?.abcMemberId ? null : saved?.personId);
  const attempt = await claimAttempt(tx, submission, saved, { member, personId });
  await storeDue(tx, [{ personId, records: [...others, { member }] }], rules);
  const answer = await answerRequest(
    tx,
    attempt,
    (await findPerson(personId, tx)) as Person,
    member,
    submission.source,
  );

  if (saved && saved.id !== attempt.id) await answerRelative(tx, await findAttempt(saved.id, tx));
  for (const namesake of namesakes) await listNamesake(tx, submission, namesake, rules);
  return { answer, attempt };
}

/** The same road for a caller that has just had ABC's record, such as an import. Call under `lockPeople`, or first in the transaction. */
export async function submitKnownMember(
  tx: Db,
  submission: Omit<Submission, 'firstName'>,
  member: Member,
  rules: Rules,
): Promise<Outcome> {
  const named = { ...submission, firstName: member.firstName };
  await lockPeople(tx);
  return actOnLookup(
    tx,
    named,
    await saveSubmission(tx, named),
    { onEmail: [member], member, others: [], namesakes: [] },
    rules,
  );
}
