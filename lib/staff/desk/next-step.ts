import type { Attempt } from '@/lib/members/attempts/attempt';
import { STOPPED } from '@/lib/members/attempts/status';
import type { Difference } from '@/lib/members/people/client-marks';
import { guideFor } from '@/lib/members/problems';
import { canApprove, canChooseClient, canCorrect, canSupplyFields, isUnderWay } from './allowed';
import type { MemberFile } from './member-file';
import { holdsMembership, isDueToday } from './standing';

/** What a member's page can offer to do. */
export type Offer =
  | 'retry'
  | 'dismiss'
  | 'enroll'
  | 'checkAbc'
  | 'approve'
  | 'update'
  | 'resendPassword'
  | 'checkMindbody'
  | 'exempt'
  | 'removeExemption'
  | 'liftBlock'
  | 'end'
  | 'erase';

/** `offer` is the button that does it. `instead` are other ways out, which stand beside it. */
export type NextStep = { text: string; offer?: Offer; instead?: Offer[] };

type Circumstances = {
  /** A try failed, and the bridge will make another. */
  isWaiting: boolean;
  isEnding: boolean;
  /** The last sweep held their ending, or failed on them. */
  isLeftOpen: boolean;
  outdated: Difference[];
};

/** The one thing for staff to do next. The first line that fits decides. */
export function nextStepOf(file: MemberFile, now: Circumstances): NextStep {
  const { isWaiting, isEnding } = now;
  const [attempt] = file.attempts;
  if (isEnding) return { text: 'Nothing. The bridge is ending it in Mindbody.' };
  if (attempt?.problemCode) return remedyFor(attempt, attempt.problemCode, file);
  if (isWaiting)
    return {
      text: 'Nothing. The bridge keeps trying by itself, and their request is saved.',
      instead: ['retry'],
    };
  if (attempt && isUnderWay(attempt)) return { text: 'Nothing. The bridge is working on their request.' };
  if (file.person?.holding === 'ending')
    return { text: 'The ending did not finish. An admin can end the membership again.', offer: 'end' };
  if (file.person?.holding === 'removed')
    return {
      text: 'The studio ended it. If they should have it, check Mindbody again to give it back.',
      offer: 'checkMindbody',
    };
  return holdsMembership(file) ? stepForHolder(file, now) : stepForOthers(file);
}

function remedyFor(attempt: Attempt, code: string, { lookAlikes }: MemberFile): NextStep {
  const { remedy } = guideFor(code);
  const below = (text: string): NextStep => ({ text, instead: ['retry', 'dismiss'] });
  if (code === 'shared_client')
    return below(
      'If the client is not this member’s, choose theirs below, or add a new one. If it is, open the other member.',
    );
  if (code === 'name_taken')
    return below('Give a name that differs, below. Or give them their own email in ABC, and retry.');
  if (canChooseClient(attempt)) return below('Choose their client, below.');
  if (canSupplyFields(attempt)) return below('Fill it in below. Or add it in ABC, and retry.');
  if (code === 'same_person')
    return lookAlikes.length > 0
      ? below('Say below whether the other gym record is theirs.')
      : { text: 'The other gym record is no longer in doubt. Choose Retry now.', offer: 'retry' };
  if (code === 'charged') return { text: remedy, offer: 'dismiss' };
  return {
    text: remedy,
    offer: code === 'password_reset_failed' ? 'resendPassword' : 'retry',
    instead: ['dismiss'],
  };
}

function stepForHolder(file: MemberFile, { outdated, isLeftOpen }: Circumstances): NextStep {
  const { person, qualification } = file;
  if (person?.noticeEndsOn)
    return {
      text: 'Tell them why they are in notice. If they have upgraded since, choose Check Mindbody again, which asks ABC too and lifts the notice.',
      instead: ['checkMindbody', 'exempt'],
    };
  if (qualification?.verdict === 'unsure' && !isDueToday(file))
    return {
      text: 'Look them up in ABC. They keep the membership while it is unclear.',
      instead: ['exempt'],
    };
  if (isLeftOpen) return { text: 'See the sweep, and settle it there.' };
  if (qualification && !isDueToday(file))
    return { text: 'Nothing. A sweep will end it, unless you exempt them.', instead: ['exempt'] };
  if (outdated.length > 0)
    return {
      text: `Mindbody has another ${outdated.join(' and ')} for them than ABC has.${outdated.includes('email') ? ' Password emails go to the one in Mindbody.' : ''} If ABC is right, update Mindbody.`,
      offer: 'update',
    };
  return { text: 'Nothing. They sign in to Mindbody, and book there.' };
}

function stepForOthers(file: MemberFile): NextStep {
  const { person, attempts, qualification, member } = file;
  const [attempt] = attempts;
  const ask = attempt ? 'checkAbc' : 'enroll';
  if (person?.block)
    return { text: 'They cannot enroll until an admin lifts the block.', instead: ['liftBlock'] };
  if (attempt?.status === 'member_missing' && attempt.responsePayload.closed_unanswered)
    return { text: 'Nothing, unless they still want it. Then check with ABC again.', instead: ['checkAbc'] };
  if (attempt && canCorrect(attempt))
    return {
      text: 'Find them among the near matches below, or correct what they typed.',
      instead: ['checkAbc'],
    };
  if (attempt && STOPPED.includes(attempt.status))
    return {
      text: 'Nothing. It was marked as dealt with, and the bridge is no longer trying.',
      instead: ['retry'],
    };
  if (member && isDueToday(file))
    return member.email
      ? { text: 'If they want the membership, enroll them.', offer: 'enroll' }
      : { text: 'Mindbody needs an email. Add theirs in ABC, then enroll them.', offer: 'enroll' };
  if (qualification?.verdict === 'unsure')
    return attempt && canApprove(attempt)
      ? { text: 'Look them up in ABC. If you know that they qualify, approve them.', offer: 'approve' }
      : { text: 'Check with ABC. If it is still unclear, you can then approve them.', offer: ask };
  if (qualification?.verdict === 'ineligible')
    return {
      text: 'Tell them why. If their plan at the gym has changed since, check with ABC.',
      instead: [ask],
    };
  return {
    text: 'If they want the membership, check with ABC. They are enrolled if they qualify.',
    offer: ask,
  };
}
