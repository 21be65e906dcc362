import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Badge } from '@/app/_components/badge';
import { Card } from '@/app/_components/card';
import { clubName, type Settings } from '@/lib/platform/settings';
import { standingOf } from '@/lib/staff/demo-standing';
import { changeInAbcAction } from './actions';
import type { SandboxState } from './sandbox-state';

const LABELS: Record<string, string> = {
  upgrade: 'Upgrade',
  downgrade: 'Downgrade',
  cancel: 'Cancel',
  rejoin: 'Rejoin',
  rename: 'Rename',
  move: 'Move club',
};

type Props = { settings: Settings };

export function AbcCard({ cast, settings }: Pick<SandboxState, 'cast'> & Props): ReactNode {
  return (
    <Card
      flush
      title="Change a member in ABC"
      description="Each change starts a sync at once, where a gym would wait for the next one."
      actions={
        <ActionButton action={changeInAbcAction} values={{ change: 'join' }} size="sm">
          Add a new member
        </ActionButton>
      }
    >
      <ul aria-label="Members in ABC" className="divide-y divide-line">
        {cast.map((member) => (
          <CastRow key={member.id} member={member} settings={settings} />
        ))}
      </ul>
    </Card>
  );
}

async function CastRow({
  member,
  settings,
}: { member: SandboxState['cast'][number] } & Props): Promise<ReactNode> {
  const { id, club, name, email, terms, changes } = member;
  const { tone, label, detail } = await standingOf(id, settings);
  return (
    <li className="grid gap-x-6 gap-y-2 px-4 py-3 lg:grid-cols-2">
      <div className="min-w-0 space-y-1.5">
        <p>
          <span className="font-medium">{name}</span> <span className="text-muted">{email}</span>
          <span className="block">
            In ABC: {terms ?? 'cancelled'}, at {clubName(settings, club)}
          </span>
        </p>
        <div className="flex flex-wrap gap-1.5">
          {changes.map((change) => (
            <ActionButton
              key={change}
              action={changeInAbcAction}
              values={{ id, change }}
              size="sm"
              aria-label={`${LABELS[change]}: ${name}`}
            >
              {LABELS[change]}
            </ActionButton>
          ))}
        </div>
      </div>
      <p aria-live="polite" className="min-w-0 space-y-1">
        In the bridge: <Badge tone={tone}>{label}</Badge>
        <span className="block text-muted">{detail}</span>
      </p>
    </li>
  );
}
