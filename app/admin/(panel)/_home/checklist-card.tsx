import { Circle, CircleCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { type ChecklistItem, goLiveChecklist } from '@/lib/staff/setup/checklist';
import { hideChecklistAction, markCheckAction } from './checklist-actions';

const PUT_AWAY = {
  title: 'Put the checklist away?',
  body: 'It will not come back. Do this only if the bridge has already proved itself with the real ABC and Mindbody.',
};

export async function ChecklistCard(): Promise<ReactNode> {
  const items = await goLiveChecklist();
  if (items.length === 0) return null;
  const done = items.filter(({ isDone }) => isDone).length;
  return (
    <Card
      flush
      title="Confirm on the real site"
      description={`${done} of ${items.length} done. Adding a client and ending a contract cannot be undone, so try them with a willing colleague who is a member.`}
      actions={
        <ActionButton action={hideChecklistAction} confirm={PUT_AWAY} variant="quiet" size="sm">
          Put away
        </ActionButton>
      }
    >
      <ul aria-label="Checks on the real site" className="divide-y divide-line">
        {items.map((item) => (
          <Row key={item.key} item={item} />
        ))}
      </ul>
    </Card>
  );
}

function Row({ item: { key, title, confirm, href, isDone } }: { item: ChecklistItem }): ReactNode {
  const Mark = isDone ? CircleCheck : Circle;
  const verb = isDone ? 'Undo' : 'Mark done';
  return (
    <li className="flex gap-2.5 px-4 py-2.5">
      <Mark className={`h-5 w-4 shrink-0 ${isDone ? 'text-success' : 'text-faint'}`} />
      <div className="min-w-0 flex-1">
        <a href={href} className={isDone ? 'text-muted line-through' : 'link'}>
          {title}
        </a>
        {!isDone && <p className="text-muted">{confirm}</p>}
      </div>
      <div>
        <ActionButton
          action={markCheckAction}
          values={{ check: key, done: String(!isDone) }}
          aria-label={`${verb}: ${title}`}
          variant={isDone ? 'quiet' : 'secondary'}
          size="sm"
        >
          {verb}
        </ActionButton>
      </div>
    </li>
  );
}
