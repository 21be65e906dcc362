import { alertAbout, stepOf } from '@/lib/members/attempts/alert';
import { type Attempt, attemptsOf, findAttempt, memberPayload } from '@/lib/members/attempts/attempt';
import { move } from '@/lib/members/attempts/change';
import { claimAttempt } from '@/lib/members/attempts/claim';
import type { Submission } from '@/lib/members/attempts/save';
import { SERVED } from '@/lib/members/attempts/status';
import { isErased } from '@/lib/members/directory/records';
import { judge } from '@/lib/members/eligibility/judge';
import { identify } from '@/lib/members/people/identify';
import { findPerson, type Person, wasEndedByHand } from '@/lib/members/people/person';
import { storeDue } from '@/lib/members/people/store-due';
import { guideFor } from '@/lib/members/problems';
import type { Db } from '@/lib/platform/db';
import type { Rules } from '@/lib/platform/settings/plans';
import type { Member } from '@/lib/vendors/abc/member';

const PROBLEM = {
  code: 'namesake_asked',
  message: 'The request fits two members who qualify, and was taken for the other one.',
} as const;

/** A request that was taken for a relative may have been this member's, who would then go without. Call under `lockPeople`. */
export async function listNamesake(
  tx: Db,
  submission: Submission,
  member: Member,
  rules: Rules,
): Promise<void> {
  if (await isErased(tx, member.id)) return;
  const personId = await identify(tx, member);
  const isServed = (await attemptsOf(personId, tx)).some(({ status }) => SERVED.includes(status));
  if (isServed || wasEndedByHand((await findPerson(personId, tx)) as Person)) return;

  const { id } = await claimAttempt(tx, submission, null, { member, personId });
  await storeDue(tx, [{ personId, records: [{ member }] }], rules);
  await move(
    tx,
    id,
    [
      { to: 'found' },
      { to: 'eligible' },
      { to: 'needs_review', message: `${guideFor(PROBLEM.code).title}.` },
    ],
    {
      payload: { ...memberPayload(member, judge(member, rules)), alerted_problem: PROBLEM.code },
      problem: PROBLEM,
    },
  );
  const attempt = (await findAttempt(id, tx)) as Attempt;
  await alertAbout(tx, attempt, { ...PROBLEM, step: stepOf('check', attempt, PROBLEM.code) });
}
