import { formatCents } from '@/lib/values/money';
import { fold } from '@/lib/values/text';
import type { Agreement, Member } from '@/lib/vendors/abc/member';

export type Verdict = 'eligible' | 'ineligible' | 'unsure';

/** `reason` is a sentence for staff, and never reaches the public. */
export type Judgement = { verdict: Verdict; reason: string };

export type Thresholds = {
  biweeklyThresholdCents: number;
  monthlyThresholdCents: number;
  paidInFullThresholdCents: number;
};

/** What the member pays, beside what that kind of payment must exceed. */
type Payment = { cents: number; thresholdCents: number; words: string };

const ENDED_STATUSES = ['cancelled', 'canceled', 'expired', 'returnforcollection'];
const FROZEN_STATUSES = ['freeze', 'frozen'];

const eligible = (reason: string): Judgement => ({ verdict: 'eligible', reason });
const ineligible = (reason: string): Judgement => ({ verdict: 'ineligible', reason });
const unsure = (reason: string): Judgement => ({ verdict: 'unsure', reason });

/** The first rule that fits decides. */
export function judge(member: Member, thresholds: Thresholds): Judgement {
  const { agreement } = member;
  const status = fold(member.status ?? '');
  if (ENDED_STATUSES.includes(status))
    return ineligible(`Their gym membership is marked “${member.status}”.`);
  if (!member.isActive) return ineligible('Their gym membership is not active.');
  if (member.isProspect) return ineligible('They are a prospect, not yet a member.');

  if (!agreement) return unsure('ABC shows no agreement for them.');
  const { nextDueCents, downPaymentCents } = agreement;
  if (nextDueCents === 'unreadable' || downPaymentCents === 'unreadable') {
    return unsure('ABC shows an amount that cannot be read.');
  }

  const paidInFull = isPaidInFull(agreement);
  const dues = recurringPayment(agreement.paymentFrequency, nextDueCents ?? 0, thresholds);
  const lumpSum =
    paidInFull && downPaymentCents !== null ? lumpSumPayment(downPaymentCents, thresholds) : null;
  const enough = [dues, lumpSum].find((payment) => payment && payment.cents > payment.thresholdCents);
  if (enough) return eligible(`${enough.words}, which is more than ${formatCents(enough.thresholdCents)}.`);

  if (FROZEN_STATUSES.includes(status)) return unsure('Their gym membership is frozen.');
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
  return ineligible(`${words}; needs more than ${formatCents(thresholdCents)}.`);
}

function recurringPayment(
  frequency: string | undefined,
  cents: number,
  thresholds: Thresholds,
): Payment | null {
  const pays = `Pays ${formatCents(cents)}`;
  switch (fold(frequency ?? '')) {
    case 'monthly':
      return { cents, thresholdCents: thresholds.monthlyThresholdCents, words: `${pays} monthly` };
    case 'biweekly':
      return { cents, thresholdCents: thresholds.biweeklyThresholdCents, words: `${pays} every two weeks` };
    default:
      return null;
  }
}

function lumpSumPayment(cents: number, thresholds: Thresholds): Payment {
  return {
    cents,
    thresholdCents: thresholds.paidInFullThresholdCents,
    words: `Paid ${formatCents(cents)} in full`,
  };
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
