import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { LocalTime } from '@/app/_components/local-time';
import { guideFor } from '@/lib/members/problems';
import type { FailedWork, OwedWork } from '@/lib/staff/overview/work';
import { plural } from '@/lib/values/text';
import { MemberLink, nameOf } from '../_shell/member-link';
import { Row } from '../_shell/rows';
import { retryWorkAction } from './actions';

const TASKS = { check: 'Check with ABC', enroll: 'Enroll in Mindbody', reset: 'Send the password email' };

export function OwedRow({
  work,
  club,
  running,
}: {
  work: OwedWork;
  club: string;
  running: boolean;
}): ReactNode {
  const { kind, tries, nextTryAt, waitingFor } = work;
  const isDelayed = !running && nextTryAt > new Date();
  return (
    <Row lead={<MemberLink member={work} club={club} />} actions={isDelayed && <RetryButton work={work} />}>
      <p className="font-medium">{TASKS[kind]}</p>
      <p className="text-muted">
        {isDelayed ? (
          <>
            {waitingFor ? `${waitingFor}; next` : 'Next'} try at <LocalTime value={nextTryAt} />.
          </>
        ) : running ? (
          'Under way.'
        ) : (
          'Waiting for its turn.'
        )}
        {tries > 0 && ` Tried ${plural(tries, 'time')} so far.`}
      </p>
    </Row>
  );
}

export function FailedRow({ work, club }: { work: FailedWork; club: string }): ReactNode {
  const { title, remedy } = guideFor(work.problemCode);
  return (
    <Row lead={<MemberLink member={work} club={club} />} actions={<RetryButton work={work} />}>
      <p>
        <span className="font-medium">{title}</span>{' '}
        <span className="text-muted">
          · <LocalTime value={work.failedAt} />
        </span>
      </p>
      <p className="text-muted">{remedy}</p>
    </Row>
  );
}

function RetryButton({ work }: { work: OwedWork | FailedWork }): ReactNode {
  return (
    <ActionButton
      action={retryWorkAction}
      values={{ attempt: work.attemptId }}
      size="sm"
      aria-label={`Retry now for ${nameOf(work)}`}
    >
      Retry now
    </ActionButton>
  );
}
