import type { Submission } from '@/lib/members/attempts/save';
import { keyOf } from '@/lib/members/directory/records';
import { chooseMember } from '@/lib/members/eligibility/choose-member';
import type { Answered } from '@/lib/members/eligibility/due';
import { askAbout } from '@/lib/members/people/ask-abc';
import { readDossiers } from '@/lib/members/people/gather';
import { ownersOf } from '@/lib/members/people/identify';
import { readNeighbourhood } from '@/lib/members/people/kin';
import { db } from '@/lib/platform/db';
import { plansOf, type Rules } from '@/lib/platform/settings/plans';
import { findMembersByEmail } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import type { Caller } from '@/lib/vendors/upstream/vendor';

/** The club's records with the email, the one that is asking, and that person's other records where they could matter. */
export type Lookup = { onEmail: Member[]; member: Member | null; others: Answered[] };

/** All that intake asks of ABC. `knownId` is the record that an attempt already stands for, which is not to pass to a namesake. */
export async function lookUp(
  caller: Caller,
  submission: Submission,
  rules: Rules,
  knownId?: string | null,
): Promise<Lookup> {
  const { club, email, firstName, phone } = submission;
  const onEmail = await findMembersByEmail(caller, club, email);
  const enrolled = onEmail.length > 1 && !knownId ? await enrolledAmong(club, onEmail) : [];
  const finding = chooseMember(onEmail, firstName, rules, { phone, enrolled, knownId });
  if (!finding) return { onEmail, member: null, others: [] };

  const { member, judgement } = finding;
  const hasBestPlan = judgement.plan === plansOf(rules)[0]?.name;
  return { onEmail, member, others: hasBestPlan ? [] : await askAboutOthers(caller, member) };
}

async function askAboutOthers(caller: Caller, member: Member): Promise<Answered[]> {
  const { same } = (await readNeighbourhood(db(), [member])).kinOf([member]);
  const theirs = (await readDossiers(db(), ownersOf(same))).flatMap(({ records }) => records);
  const others = [...same, ...theirs].filter((record) => keyOf(record.member) !== keyOf(member));
  return [...(await askAbout(caller, others)).values()];
}

async function enrolledAmong(club: string, members: Member[]): Promise<string[]> {
  const attempts = await db().intakeAttempt.findMany({
    where: { club, status: 'mb_success', abcMemberId: { in: members.map(({ id }) => id) } },
    select: { abcMemberId: true },
  });
  return attempts.flatMap(({ abcMemberId }) => abcMemberId ?? []);
}
