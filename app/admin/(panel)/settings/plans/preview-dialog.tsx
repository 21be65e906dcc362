import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { Dialog } from '@/app/_components/dialog';
import { Folded } from '@/app/_components/folded';
import { Notice } from '@/app/_components/notice';
import type { Effect } from '@/lib/staff/settings/plans/effect';
import type { Group, Preview } from '@/lib/staff/settings/plans/preview';
import { savePlansAction } from './actions';

type Props = { plans: string; preview: Preview; graceDays: number; onClose: () => void };
type Wording = { title: string; next: string; always?: boolean };

const number = (count: number): string => count.toLocaleString('en-US');

const wordings = (graceDays: number): Record<Effect, Wording> => ({
  gain: {
    title: 'would gain the membership',
    next: 'They can ask for it. Nobody is invited or enrolled unasked until an admin chooses that.',
    always: true,
  },
  up: { title: 'would move up a plan', next: 'They get the new contract before the old one ends.' },
  down: {
    title: 'would move down a plan',
    next: 'This counts as an ending, with the same notice and hold. They get the lower plan’s contract first.',
  },
  lose: {
    title: 'would lose the membership',
    next: `${graceDays > 0 ? 'They are given notice first' : 'The next sweep ends their contracts'}, after a fresh check with ABC. If they are many, an admin is asked.`,
    always: true,
  },
  drop: {
    title: 'with no contract would stop qualifying',
    next: 'Nothing ends, but they could no longer ask for it.',
  },
  unsure: {
    title: 'would keep it, but would need a look',
    next: 'ABC does not show enough to say whether they qualify.',
  },
});

export function PreviewDialog({ plans, preview, graceDays, onClose }: Props): ReactNode {
  const { changes, overridden, groups, checked, unreadClubs, receipt } = preview;
  const effects = Object.entries(wordings(graceDays)) as [Effect, Wording][];
  return (
    <Dialog title="Save these changes?" onClose={onClose}>
      <ActionForm
        action={savePlansAction}
        values={{ plans, receipt }}
        submit="Save changes"
        variant={groups.lose.count > 0 ? 'danger' : 'primary'}
        onClose={onClose}
      >
        <ul aria-label="Changes" className="list-disc space-y-1 pl-5">
          {changes.map((change) => (
            <li key={change}>{change}</li>
          ))}
        </ul>
        <ul aria-label="Effects" className="divide-y divide-line rounded-lg border border-line">
          {effects
            .filter(([effect, { always }]) => always || groups[effect].count > 0)
            .map(([effect, wording]) => (
              <li
                key={effect}
                className={`px-3 py-1.5 ${effect === 'lose' && groups.lose.count > 0 ? '[&_summary]:text-danger' : ''}`}
              >
                <Affected {...groups[effect]} {...wording} />
              </li>
            ))}
        </ul>
        <p className="text-muted">Members checked: {number(checked)}, as last read from ABC.</p>
        {unreadClubs.length > 0 && (
          <Notice tone="warning">
            ABC’s list has not been read yet for {unreadClubs.join(', ')}. Only those there who have asked are
            counted.
          </Notice>
        )}
        {overridden.length > 0 && (
          <Notice tone="warning">
            These plans take the place of {overridden.join(', ')}, set where the bridge is hosted.
          </Notice>
        )}
      </ActionForm>
    </Dialog>
  );
}

function Affected({ count, examples, title, next }: Group & Wording): ReactNode {
  if (count === 0) return <p className="py-1 pl-5.5 text-muted">Nobody {title}</p>;
  return (
    <Folded summary={`${number(count)} ${title}`}>
      <p className="text-muted">{next}</p>
      <div className="space-y-2 pb-1.5">
        {examples.map(({ name, club, reason }, place) => (
          <p key={place}>
            <span className="font-medium">{name}</span>, {club}
            <span className="block text-muted">{reason}</span>
          </p>
        ))}
        {count > examples.length && <p>And {number(count - examples.length)} more.</p>}
      </div>
    </Folded>
  );
}
