import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { ProgressBar } from '@/app/_components/progress-bar';
import { type Progress, roughDuration } from '@/lib/runs/roster/progress';
import type { RosterRun } from '@/lib/runs/roster/run';
import { plural } from '@/lib/values/text';

type Props = { run: RosterRun; progress: Progress };

const number = (count: number): string => count.toLocaleString('en-US');

export function ProgressCard(props: Props): ReactNode {
  const { status, state } = props.run;
  if (state.started)
    return status === 'running' || status === 'paused' ? <UnderWay {...props} /> : <Ended {...props} />;
  return status === 'running' ? <Checking {...props} /> : <Estimate {...props} />;
}

function Checking({ progress: { checked, counts } }: Props): ReactNode {
  return (
    <Card>
      <p className="flex items-center gap-2 text-base font-semibold">
        <LoaderCircle className="size-4 animate-spin" />
        Asking ABC: {number(checked)} checked so far
      </p>
      {counts.pending && <ProgressBar label="Rows checked" value={checked} max={checked + counts.pending} />}
    </Card>
  );
}

function Estimate({ progress: { left, mindbodyCalls, secondsLeft } }: Props): ReactNode {
  if (left === 0)
    return <Summary title="Nobody here would be enrolled">Nothing has changed in Mindbody.</Summary>;
  return (
    <Summary title={`${plural(left, 'member')} would be enrolled`}>
      That takes about {plural(mindbodyCalls, 'Mindbody call')} and {roughDuration(secondsLeft)}. Nothing has
      changed in Mindbody yet.
    </Summary>
  );
}

function UnderWay({ run, progress: { done, left, secondsLeft, counts, waitingFor } }: Props): ReactNode {
  const timeLeft = waitingFor ? 'Waiting' : `Time left: ${roughDuration(secondsLeft)}`;
  return (
    <Card>
      <div className="flex flex-wrap items-baseline justify-between gap-x-6">
        <p className="text-base font-semibold tabular-nums">
          {number(done)} of {number(done + left)} done
        </p>
        <p className="text-muted">{run.status === 'running' ? timeLeft : finishing(counts.enrolling)}</p>
      </div>
      <ProgressBar label="Members done" value={done} max={done + left} />
    </Card>
  );
}

function Ended({ run, progress: { counts } }: Props): ReactNode {
  const emails = run.state.started?.notify ? 'Staff chose to email them.' : 'The bridge did not email them.';
  return (
    <Summary title={`${plural(counts.enrolled ?? 0, 'member')} enrolled`}>
      {finishing(counts.enrolling) ?? (counts.enrolled && emails)}
    </Summary>
  );
}

function finishing(count: number | undefined): string | undefined {
  return count ? `Finishing the ${number(count)} already under way.` : undefined;
}

function Summary({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <Card>
      <div>
        <p className="text-base font-semibold">{title}</p>
        <p className="text-muted">{children}</p>
      </div>
    </Card>
  );
}
