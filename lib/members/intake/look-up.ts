import type { Submission } from '@/lib/members/attempts/save';
import { keyOf } from '@/lib/members/directory/records';
import { chooseMember } from '@/lib/members/eligibility/choose-member';
import type { Answered } from '@/lib/members/eligibility/due';
import { askAboutPerson } from '@/lib/members/people/ask-abc';
import { readDossiers } from '@/lib/members/people/gather';
import { ownersOf } from '@/lib/members/people/identify';
import { readNeighbourhood } from '@/lib/members/people/kin';
import { db } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { findMembersByEmail } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import type { Caller } from '@/lib/vendors/upstream/vendor';

export type Lookup = {
  /** The club's records with the email. */
  onEmail: Member[];
  /** The one that is taken to be asking. */
  member: Member | null;
  /** That person's other records, where they could matter. */
  others: Answered[];
  /** Other people who qualify, and who may be the one asking. */
  namesakes: Member[];
};

/** All that intake asks of ABC. `knownId` is the record that an attempt already stands for, which is not to pass to a namesake. */
export async function lookUp(
  caller: Caller,
  submission: Submission,
  rules: Settings,
  knownId?: string | null,
): Promise<Lookup> {
  const { club, email, firstName, phone, abcMemberId } = submission;
  // An invitation is for one record, and must not pass to a relative who is left on the address.
  const onEmail = (await findMembersByEmail(caller, club, email)).filter(
    ({ id }) => id === (abcMemberId ?? id),
  );
  const enrolled = onEmail.length > 1 && !knownId ? await enrolledAmong(club, onEmail) : [];
  const finding = chooseMember(onEmail, firstName, rules, { phone, enrolled, knownId });
  if (!finding) return { onEmail, member: null, others: [], namesakes: [] };

  const { member, judgement, namesakes } = finding;
  const hasBestPlan = judgement.plan === plansOf(rules)[0]?.name;
  const others = hasBestPlan ? [] : await askAboutOthers(caller, member, rules);
  return { onEmail, member, others, namesakes };
}

async function askAboutOthers(caller: Caller, member: Member, rules: Settings): Promise<Answered[]> {
  const { same } = (await readNeighbourhood(db(), [member])).kinOf([member]);
  const theirs = (await readDossiers(db(), ownersOf(same))).flatMap(({ records }) => records);
  const others = [...same, ...theirs].filter((record) => keyOf(record.member) !== keyOf(member));
  return [...(await askAboutPerson(caller, others, rules, [member])).values()];
}

async function enrolledAmong(club: string, members: Member[]): Promise<string[]> {
  const attempts = await db().intakeAttempt.findMany({
    where: { club, status: 'mb_success', abcMemberId: { in: members.map(({ id }) => id) } },
    select: { abcMemberId: true },
  });
  return attempts.flatMap(({ abcMemberId }) => abcMemberId ?? []);
}
