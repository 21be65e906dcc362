import { type Attempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { CLOSED_UNANSWERED } from '@/lib/members/attempts/status';
import { isDue } from '@/lib/members/people/person';
import { liveRows } from '@/lib/members/reconcile/rows';
import { readableDay } from '@/lib/values/days';
import { canCorrect, isEnrolled, isUnderWay } from './allowed';
import type { MemberFile } from './member-file';

export type Standing = {
  /** `doubt`: they hold it with an end in sight, or cannot use it, or it is not known. */
  holds: 'yes' | 'doubt' | 'no';
  headline: string;
  why: string[];
};

type Now = { today: string; isEnding: boolean; outreach: string | null };

const VERDICTS = {
  eligible: 'They qualify.',
  ineligible: 'They do not qualify.',
  unsure: 'ABC does not show whether they qualify.',
};

export function holdsMembership({ person, attempts }: MemberFile): boolean {
  return person ? person.holding === 'held' : attempts.some(isEnrolled);
}

/** Whether they are to have the membership, by the latest that ABC said and by what staff have ruled. */
export function isDueToday({ person, qualification }: MemberFile): boolean {
  const verdict = qualification?.verdict ?? null;
  return person ? isDue({ ...person, verdict }) : verdict === 'eligible';
}

/** Whether they hold the membership today, and why. */
export function standingOf(file: MemberFile, now: Now): Standing {
  const [holds, headline] = headlineOf(file, now);
  return {
    holds,
    headline,
    why: [...reasonsOf(file), now.outreach].filter((reason) => typeof reason === 'string'),
  };
}

/** The first line that fits decides. */
function headlineOf(file: MemberFile, { today, isEnding }: Now): [Standing['holds'], string] {
  const { person, attempts } = file;
  if (isEnding || person?.holding === 'ending') return ['doubt', 'Their membership is being ended'];
  if (person?.holding === 'removed') return ['no', 'Does not have the membership'];
  if (holdsMembership(file)) {
    const startsOn = liveRows(person?.rows ?? [], today)[0]?.startDate;
    const endsOn = (!isDueToday(file) && person?.noticeEndsOn) || person?.coverStopsOn;
    if (attempts.some(({ problemCode }) => problemCode === 'studio_deactivated'))
      return ['doubt', 'Has the membership, but cannot book'];
    if (startsOn && startsOn > today) return ['doubt', `Their membership starts on ${readableDay(startsOn)}`];
    if (endsOn && endsOn < today) return ['doubt', `Their membership was to end on ${readableDay(endsOn)}`];
    return endsOn
      ? ['doubt', `Has the membership until ${readableDay(endsOn)}`]
      : ['yes', 'Has the membership'];
  }
  if (attempts.some(isUnderWay)) return ['no', 'Does not have the membership yet'];
  if (attempts.some(canCorrect)) return ['no', 'This request has not led to a membership'];
  if (attempts.some(mayHoldContract)) return ['doubt', 'May have the membership'];
  return ['no', person?.endedAt ? 'No longer has the membership' : 'Does not have the membership'];
}

function reasonsOf(file: MemberFile): (string | false | null | undefined)[] {
  const { person, attempts, qualification, settings } = file;
  const { block, exemption, endedReason, declinedAt, noticeEndsOn } = person ?? {};
  const [attempt] = attempts;
  const hasNone = person?.holding === 'none';
  const plan = qualification?.verdict === 'eligible' && settings.plans.length > 1 && qualification.plan;
  // An ending by a sweep gives the reason that the line about qualifying already has.
  const isEndingNews = hasNone && !(qualification && endedReason?.includes(qualification.reason));
  // A request that is not linked to its person yet has only its own copy.
  const judgement = qualification ?? (person ? null : attempt?.responsePayload.eligibility);
  return [
    isEndingNews &&
      endedReason &&
      (endedReason.startsWith('Ended by') ? endedReason : `Why it ended: ${endedReason}`),
    block && `Blocked from enrolling by ${block.by}: ${block.reason}`,
    exemption && `Exempted from sweeps by ${exemption.by}: ${exemption.reason}`,
    judgement &&
      `${plan ? `They qualify for the plan “${plan}”.` : VERDICTS[judgement.verdict]} ${judgement.reason}`,
    !judgement && hasNone && person.endedAt && 'ABC has not been asked about them since it ended.',
    plan && noticeEndsOn && `They are in notice, and move to that plan on ${readableDay(noticeEndsOn)}.`,
    attempt?.status === 'member_missing' && whyMissing(attempt),
    hasNone && declinedAt && 'They declined their invitation.',
    !attempt && !person?.endedAt && !declinedAt && 'They have not asked for it.',
  ];
}

function whyMissing({ responsePayload }: Attempt): string {
  if (responsePayload.closed_unanswered) return CLOSED_UNANSWERED;
  return responsePayload.name_fits_nobody
    ? 'Several members have this email at this club, and none has the first name that was typed.'
    : 'ABC has not found this email at this club.';
}
