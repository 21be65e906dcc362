import { type ReactNode, Suspense } from 'react';
import { Card } from '@/app/_components/card';
import { Notice } from '@/app/_components/notice';
import type { Settings } from '@/lib/platform/settings';
import { readNewClubs, tallyMembers } from '@/lib/staff/setup/who-qualifies';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { PlansCard } from '../../(panel)/settings/plans/plans-card';
import { StepForm, type StepProps } from './step-form';

export function PlansStep(props: StepProps): ReactNode {
  const waiting = (
    <Card>
      <p className="text-muted">Reading your clubs’ members from ABC. A large club takes a minute or two…</p>
    </Card>
  );
  return (
    <Suspense fallback={waiting}>
      <WithMembers {...props} />
    </Suspense>
  );
}

async function WithMembers({ step, current }: StepProps): Promise<ReactNode> {
  const failure = await readNewClubs(current).catch((error: unknown) => {
    if (error instanceof VendorError) return error;
    throw error;
  });
  return (
    <>
      {failure ? (
        <Notice tone="warning" title="Not every club could be read">
          {failure.plainWords} Reload the page to try again.
        </Notice>
      ) : (
        <TallyCard current={current} />
      )}
      <div className="peer">
        <PlansCard current={current} />
      </div>
      <div className="hidden peer-has-data-unsaved:block">
        <Notice tone="warning">To continue, preview and save your changes, or undo them.</Notice>
      </div>
      <div className="peer-has-data-unsaved:hidden">
        <StepForm step={step} />
      </div>
    </>
  );
}

async function TallyCard({ current }: { current: Settings }): Promise<ReactNode> {
  const { plans, ineligible, unsure } = await tallyMembers(current);
  const counts: [string, number][] = [
    ...[...plans].map(([name, count]): [string, number] => [`Qualify for “${name}”`, count]),
    ['Do not qualify', ineligible],
    ['Frozen or unclear', unsure],
  ];
  return (
    <Card title="Your active members, under the saved plans">
      <dl className="grid grid-cols-3 gap-4">
        {counts.map(([label, count]) => (
          <div key={label} className="flex min-w-0 flex-col-reverse justify-end">
            <dt className="text-muted">{label}</dt>
            <dd className="text-2xl font-semibold tabular-nums">{count.toLocaleString('en-US')}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
