import { RotateCw } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Notice } from '@/app/_components/notice';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { STOPPED } from '@/lib/members/attempts/status';
import { guideFor } from '@/lib/members/problems';
import { canDismiss, isEnrolled } from '@/lib/staff/desk/allowed';
import type { Story } from '@/lib/staff/desk/story';
import { whenNext } from '../_story/timeline';
import { dismissAction, resendPasswordAction, retryAction } from './actions';
import { isUnderReview } from './review';
import { SweepNotice } from './sweep-notice';

/** What is wrong or awaited, and what to do about it. Nothing when all is well. */
export function Situation({ attempt, story }: { attempt: Attempt; story: Story }): ReactNode {
  const { id, status, problemCode, responsePayload } = attempt;
  const waiting = story.upcoming.find(({ isTask, waitingFor }) => isTask && waitingFor);
  const retry = (
    <ActionButton action={retryAction} values={{ id }}>
      <RotateCw />
      Retry now
    </ActionButton>
  );

  if (problemCode)
    return <ProblemNotice attempt={attempt} code={problemCode} error={story.error} retry={retry} />;
  if (waiting)
    return (
      <Notice tone="warning" title={whenNext(waiting)} actions={retry}>
        The bridge keeps trying by itself, and their request is saved.
      </Notice>
    );
  if (STOPPED.includes(status))
    return (
      <Notice tone="neutral" title="Marked as dealt with" actions={retry}>
        They were not enrolled, and the bridge is no longer trying.
      </Notice>
    );
  if (status === 'ineligible' && responsePayload.eligibility) {
    const { verdict, reason } = responsePayload.eligibility;
    return verdict === 'unsure' ? (
      <Notice title="ABC’s record does not show whether they qualify">
        {reason} If you know that they do, approve them.
      </Notice>
    ) : (
      <Notice tone="neutral" title="Why they do not qualify">
        {reason}
      </Notice>
    );
  }
  if (status === 'member_missing')
    return (
      <Notice tone="neutral" title="ABC has not found this email at this club">
        Look them up in ABC. Either correct the email there and check again, or enroll them with the email and
        club that ABC has.
      </Notice>
    );
  return <SweepNotice attempt={attempt} story={story} />;
}

type ProblemProps = { attempt: Attempt; code: string; error: string | null; retry: ReactNode };

function ProblemNotice({ attempt, code, error, retry }: ProblemProps): ReactNode {
  const { title, meaning, remedy, review } = guideFor(code);
  const values = { id: attempt.id };
  const dismissal = isEnrolled(attempt)
    ? 'They stay enrolled, and leave the list of what needs attention.'
    : 'They are not enrolled, and leave the list of what needs attention. You can still try again later.';
  // A review has its own card, which says what to do and shows what the message lists.
  const isSelfEvident = isUnderReview(attempt);
  return (
    <Notice tone={review || isEnrolled(attempt) ? 'warning' : 'danger'} title={title}>
      <div className="space-y-2">
        <p>{meaning}</p>
        {!isSelfEvident && error && <p className="border-l-2 border-current/30 pl-3">{error}</p>}
        {!isSelfEvident && (
          <p>
            <strong className="font-semibold">What to do:</strong> {remedy}
          </p>
        )}
        <div className="flex flex-wrap gap-2 pt-1">
          {code === 'password_reset_failed' && (
            <ActionButton action={resendPasswordAction} values={values}>
              Resend password email
            </ActionButton>
          )}
          {code !== 'password_reset_failed' && code !== 'charged' && retry}
          {canDismiss(attempt) && (
            <ActionButton
              action={dismissAction}
              values={values}
              confirm={{ title: 'Mark this as dealt with?', body: dismissal }}
            >
              Mark as dealt with
            </ActionButton>
          )}
        </div>
      </div>
    </Notice>
  );
}
