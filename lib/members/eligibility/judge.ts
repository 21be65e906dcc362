import { type Plan, plansOf, type Rules } from '@/lib/platform/settings/plans';
import { formatCents } from '@/lib/values/money';
import { fold } from '@/lib/values/text';
import type { Agreement, Member } from '@/lib/vendors/abc/member';

export type Verdict = 'eligible' | 'ineligible' | 'unsure';

export type Judgement = {
  verdict: Verdict;
  /** A sentence for staff. The public never sees it; a leaver's notice does. */
  reason: string;
  /** For the eligible: the first plan that fits. */
  plan?: string;
  /** For the eligible: the plans before that one which may fit too. */
  unsurePlans?: string[];
};

/** What the member pays, beside what that kind of payment must exceed, if the plan takes that kind. */
type Payment = { cents: number; thresholdCents: number | undefined; words: string };

const ENDED_STATUSES = ['cancelled', 'canceled', 'expired', 'returnforcollection'];
const FROZEN_STATUSES = ['freeze', 'frozen'];

const eligible = (reason: string): Judgement => ({ verdict: 'eligible', reason });
const ineligible = (reason: string): Judgement => ({ verdict: 'ineligible', reason });
const unsure = (reason: string): Judgement => ({ verdict: 'unsure', reason });

/** What one ABC record is due. The first plan that fits wins. */
export function judge(member: Member, rules: Rules): Judgement {
  const refusal = whyNotActive(member);
  if (refusal) return ineligible(refusal);

  const unsurePlans: string[] = [];
  let doubt: Judgement | undefined;
  let tooLow: Judgement | undefined;
  for (const plan of plansOf(rules)) {
    const judgement = judgePlan(member, plan);
    if (judgement?.verdict === 'eligible') return { ...judgement, plan: plan.name, unsurePlans };
    if (judgement?.verdict === 'unsure') {
      unsurePlans.push(plan.name);
      doubt ??= judgement;
    } else tooLow = judgement ?? tooLow;
  }
  const type = member.agreement?.membershipType;
  return doubt ?? tooLow ?? ineligible(`No plan takes ${type ? `“${type}” ` : ''}members at their club.`);
}

/** Null for someone who is a member of the gym today, whatever they pay. */
export function whyNotActive(member: Member): string | null {
  if (ENDED_STATUSES.includes(fold(member.status ?? '')))
    return `Their gym membership is marked “${member.status}”.`;
  if (!member.isActive) return 'Their gym membership is not active.';
  return member.isProspect ? 'They are a prospect, not yet a member.' : null;
}

/** Null if the plan is not for their club or membership type. */
function judgePlan(member: Member, plan: Plan): Judgement | null {
  const { agreement } = member;
  const type = agreement?.membershipType;
  if (plan.clubs && !plan.clubs.includes(member.club)) return null;
  if (!agreement) return unsure('ABC shows no agreement for them.');
  if (plan.types && !type) return unsure('ABC shows no membership type for them.');
  if (plan.types && !plan.types.some((named) => named.toLowerCase() === type?.toLowerCase())) return null;
  if ((plan.monthly ?? plan.biweekly ?? plan.paidInFull) === undefined)
    return eligible(`The plan “${plan.name}” takes ${type ? `“${type}” ` : ''}members at their club.`);
  return judgeDues(agreement, FROZEN_STATUSES.includes(fold(member.status ?? '')), plan);
}

/** The first rule that fits decides. */
function judgeDues(agreement: Agreement, isFrozen: boolean, plan: Plan): Judgement {
  const { nextDueCents, downPaymentCents } = agreement;
  if (nextDueCents === 'unreadable' || downPaymentCents === 'unreadable') {
    return unsure('ABC shows an amount that cannot be read.');
  }

  const paidInFull = isPaidInFull(agreement);
  const dues = recurringPayment(agreement.paymentFrequency, nextDueCents ?? 0, plan);
  const lumpSum = paidInFull && downPaymentCents !== null ? lumpSumPayment(downPaymentCents, plan) : null;
  for (const payment of [dues, lumpSum])
    if (payment?.thresholdCents !== undefined && payment.cents > payment.thresholdCents)
      return eligible(`${payment.words}, which is more than ${formatCents(payment.thresholdCents)}.`);

  if (isFrozen) return unsure('Their gym membership is frozen.');
  if (paidInFull)
    return lumpSum ? tooLittle(lumpSum) : unsure('Paid in full, but ABC does not show how much.');
  if ((nextDueCents ?? 0) <= 0)
    return unsure('ABC shows nothing due, which need not mean that they have left.');
  if (!dues)
    return unsure(
      `There is no rule for their payment frequency (${agreement.paymentFrequency ?? 'none given'}).`,
    );
  return tooLittle(dues);
}

function tooLittle({ words, thresholdCents }: Payment): Judgement {
  if (thresholdCents === undefined) return ineligible(`${words}; no plan takes that way of paying.`);
  return ineligible(`${words}; needs more than ${formatCents(thresholdCents)}.`);
}

function recurringPayment(frequency: string | undefined, cents: number, plan: Plan): Payment | null {
  const pays = `Pays ${formatCents(cents)}`;
  switch (fold(frequency ?? '')) {
    case 'monthly':
      return { cents, thresholdCents: plan.monthly, words: `${pays} monthly` };
    case 'biweekly':
      return { cents, thresholdCents: plan.biweekly, words: `${pays} every two weeks` };
    default:
      return null;
  }
}

function lumpSumPayment(cents: number, plan: Plan): Payment {
  return { cents, thresholdCents: plan.paidInFull, words: `Paid ${formatCents(cents)} in full` };
}

function isPaidInFull({
  term = '',
  membershipType = '',
  membershipTypeCode = '',
  paymentPlan = '',
}: Agreement): boolean {
  return (
    ['cash', 'cashopen'].includes(fold(term)) ||
    /pif/i.test(`${membershipType} ${membershipTypeCode}`) ||
    /paid in full/i.test(paymentPlan)
  );
}
