import {
  ArrowRight,
  Check,
  Clock,
  Dot,
  type LucideIcon,
  Mail,
  StickyNote,
  TriangleAlert,
  User,
  X,
} from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';
import { TONES, type Tone } from '@/app/_components/badge';
import { LocalTime } from '@/app/_components/local-time';
import type { Moment } from '@/lib/staff/desk/moments';
import type { Story } from '@/lib/staff/desk/story';
import type { Upcoming } from '@/lib/staff/desk/upcoming';

const LOOKS: Record<Moment['mood'] | 'upcoming', [LucideIcon, Tone]> = {
  plain: [Dot, 'neutral'],
  good: [Check, 'success'],
  trouble: [TriangleAlert, 'warning'],
  failure: [X, 'danger'],
  staff: [User, 'info'],
  note: [StickyNote, 'info'],
  mail: [Mail, 'neutral'],
  upcoming: [Clock, 'info'],
};

export function Timeline({ story }: { story: Story }): ReactNode {
  if (story.moments.length + story.upcoming.length === 0)
    return <p className="text-muted">Nothing is recorded yet.</p>;
  return (
    <>
      {story.isCutShort && (
        <p className="mb-3 text-muted">The oldest steps are left out. Notes and actions never are.</p>
      )}
      <Moments label="Timeline" moments={story.moments}>
        {story.upcoming.map((step) => (
          <Step key={`next ${step.key}`} look="upcoming" title={`Next: ${step.title}`}>
            <p className="text-muted">{whenNext(step)}</p>
          </Step>
        ))}
      </Moments>
    </>
  );
}

export function Moments({
  label,
  moments,
  children,
}: {
  label: string;
  moments: Moment[];
  children?: ReactNode;
}): ReactNode {
  return (
    <ol aria-label={label}>
      {moments.map(({ key, at, mood, title, detail, by, href }) => (
        <Step key={key} look={mood} title={title} when={<LocalTime value={at} />}>
          {detail && <p className={`whitespace-pre-line ${mood === 'note' ? '' : 'text-muted'}`}>{detail}</p>}
          {by && <p className="text-xs text-muted">By {by}</p>}
          {href && (
            <Link href={href} prefetch={false} className="link inline-flex items-center gap-1 text-xs">
              Open the sweep
              <ArrowRight className="size-3" />
            </Link>
          )}
        </Step>
      ))}
      {children}
    </ol>
  );
}

export function whenNext({ waitingFor, at }: Upcoming): ReactNode {
  const why = waitingFor?.replace(/\.$/, '');
  if (!at) return why ? `${why}; trying again now.` : 'Under way, or waiting its turn.';
  return (
    <>
      {why ? `${why}; next` : 'Next'} try at <LocalTime value={at} />.
    </>
  );
}

type StepProps = { look: keyof typeof LOOKS; title: string; when?: ReactNode; children: ReactNode };

function Step({ look, title, when, children }: StepProps): ReactNode {
  const [Icon, tone] = LOOKS[look];
  return (
    <li className="relative flex gap-3 pb-4 before:absolute before:inset-y-0 before:left-2.5 before:w-px before:bg-line last:pb-0 last:before:hidden">
      <Icon className={`relative size-5.25 shrink-0 rounded-full border p-0.75 ${TONES[tone]}`} />
      <div className="min-w-0 flex-1">
        <div className="flex items-baseline justify-between gap-3">
          <p className="min-w-0 whitespace-pre-line font-medium">{title}</p>
          <span className="text-xs text-muted">{when}</span>
        </div>
        {children}
      </div>
    </li>
  );
}
