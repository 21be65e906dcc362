import { BARS, barFor } from '@/lib/members/newcomers/bars';
import { placeholderEmails } from '@/lib/members/people/placeholders';
import { db } from '@/lib/platform/db';
import { readableDay } from '@/lib/values/days';
import { dayAtTheGym } from './day';
import type { MemberFile } from './member-file';

/** For someone with no request: when they were invited, or why the bridge leaves them be. Null if there is nothing to say. */
export async function outreachTo({
  person,
  attempts,
  member,
  qualification,
  settings,
}: MemberFile): Promise<string | null> {
  if (attempts.length > 0 || !member || person?.declinedAt || person?.endedAt) return null;
  const { invitedAt } = (await db().qualifier.findUnique({ where: { abcMemberId: member.id } })) ?? {};
  if (invitedAt) return `They were invited on ${readableDay(dayAtTheGym(invitedAt))}.`;
  if (settings.enrollMode === 'form' || qualification?.verdict !== 'eligible') return null;

  const isInviting = settings.enrollMode === 'invite';
  const hasSharedEmail = (await placeholderEmails(db(), member.email ? [member.email] : [])).length > 0;
  const facts = { member, people: person ? [person] : [], hasSharedEmail, today: dayAtTheGym(new Date()) };
  const bar = barFor(facts, isInviting ? 'invite' : 'enroll');
  return bar && `Why they are not ${isInviting ? 'invited' : 'enrolled unasked'}: ${BARS[bar]}.`;
}
