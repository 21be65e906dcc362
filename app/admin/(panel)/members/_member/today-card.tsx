import { CircleAlert, CircleCheck, CircleMinus } from 'lucide-react';
import Link from 'next/link';
import { Fragment, type ReactNode } from 'react';
import { LocalTime } from '@/app/_components/local-time';
import { Notice } from '@/app/_components/notice';
import { guideFor } from '@/lib/members/problems';
import { isEnrolled } from '@/lib/staff/desk/allowed';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import type { Today } from '@/lib/staff/desk/today';
import { whenNext } from '../_story/timeline';
import { OfferButton, type Offers } from './offers';

const LOOKS = {
  yes: [CircleCheck, 'text-success'],
  doubt: [CircleAlert, 'text-warning'],
  no: [CircleMinus, 'text-muted'],
} as const;

type Props = { file: MemberFile; today: Today };

/** Whether they hold the membership, why, as of when, and the one thing to do next. */
export function TodayCard({ file, today, offers }: Props & { offers: Offers }): ReactNode {
  const { holds, headline, why } = today.standing;
  const { text, offer, instead = [] } = today.nextStep;
  const [Icon, colour] = LOOKS[holds];
  return (
    <section aria-label="Today" className="overflow-clip rounded-lg border border-line bg-surface shadow-xs">
      <div className="space-y-3 p-4">
        <div className="flex gap-3">
          <Icon className={`h-7 w-6 shrink-0 ${colour}`} />
          <div className="min-w-0 space-y-1">
            <h2 className="text-lg font-semibold tracking-tight">{headline}</h2>
            {why.map((reason) => (
              <p key={reason}>{reason}</p>
            ))}
            <AsOf file={file} />
          </div>
        </div>
        <Trouble file={file} today={today} />
      </div>
      <div className="flex flex-wrap items-center gap-x-6 gap-y-3 border-t border-line bg-canvas px-4 py-3">
        <p className="min-w-0 flex-1 basis-72">
          <strong className="font-semibold">What to do:</strong> {text}
        </p>
        <div className="flex flex-wrap gap-2 empty:hidden">
          {offer && <OfferButton offer={offers[offer]} variant="primary" />}
          {instead.map((name) => (
            <OfferButton key={name} offer={offers[name]} />
          ))}
        </div>
      </div>
    </section>
  );
}

function AsOf({ file: { person, attempts, qualification } }: { file: MemberFile }): ReactNode {
  const [attempt] = attempts;
  const hasEnded = person?.holding === 'none' && person.endedAt;
  const isNotFound = attempt?.status === 'member_missing' && !attempt.responsePayload.closed_unanswered;
  const times = Object.entries({
    Ended: hasEnded,
    'ABC as of': qualification?.asOf ?? (isNotFound && attempt.updatedAt),
    'Mindbody as of': !hasEnded && (person?.rowsReadAt ?? attempts.find(isEnrolled)?.enrolledAt),
  }).flatMap(([label, time]) => (time ? { label, time } : []));
  return (
    times.length > 0 && (
      <p className="text-xs text-muted">
        {times.map(({ label, time }, at) => (
          <Fragment key={label}>
            {at > 0 && ' · '}
            {label} <LocalTime value={time} format="datetime" />
          </Fragment>
        ))}
      </p>
    )
  );
}

function Trouble({
  file: {
    attempts: [attempt],
  },
  today: { stories, waiting, leftOpen },
}: Props): ReactNode {
  if (attempt?.problemCode) {
    const { title, meaning, review } = guideFor(attempt.problemCode);
    // A review's own card shows what its message lists.
    const error = !review && stories[0]?.error;
    return (
      <Notice tone={review || isEnrolled(attempt) ? 'warning' : 'danger'} title={title}>
        <p>{meaning}</p>
        {error && <p className="mt-2 border-l-2 border-current/30 pl-3">{error}</p>}
      </Notice>
    );
  }
  if (waiting) return <Notice tone="warning" title={whenNext(waiting)} />;
  if (!leftOpen?.href) return null;
  return (
    <Notice tone={leftOpen.mood === 'failure' ? 'danger' : 'warning'} title={leftOpen.title}>
      {leftOpen.mood !== 'failure' && leftOpen.detail} That was on{' '}
      <LocalTime value={leftOpen.at} format="date" />.{' '}
      <Link href={leftOpen.href} prefetch={false} className="font-medium underline">
        See the sweep
      </Link>
    </Notice>
  );
}
