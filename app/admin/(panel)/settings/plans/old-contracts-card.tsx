import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { Card } from '@/app/_components/card';
import type { Settings } from '@/lib/platform/settings';
import { listOldContracts } from '@/lib/staff/settings/plans/old-contracts';
import { plural } from '@/lib/values/text';
import { askMindbody } from '../_parts/ask-mindbody';
import { moveHoldersAction } from './actions';

export async function OldContractsCard({ current }: { current: Settings }): Promise<ReactNode> {
  const groups = await askMindbody(listOldContracts(current));
  if (!groups?.length) return null;
  return (
    <Card
      flush
      title="Old contracts"
      description="When a plan is given another contract, its members keep the old one until you move them."
    >
      {groups.some(({ moving }) => moving > 0) && <AutoRefresh />}
      <ul aria-label="Old contracts" className="divide-y divide-line">
        {groups.map(({ plan, contractId, from, to, staying, moving }) => (
          <li key={`${plan} ${contractId}`} className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
            <div className="min-w-0 flex-1 basis-56">
              <p className="font-medium">{from}</p>
              <p className="text-muted">
                Held by {plural(staying + moving, 'member')} on “{plan}”, whose contract is now “{to}”.
                {moving > 0 &&
                  ` Being moved: ${moving.toLocaleString('en-US')}. Any that fail are listed on Home.`}
              </p>
            </div>
            {staying > 0 && (
              <ActionButton
                action={moveHoldersAction}
                values={{ plan, contractId, to }}
                confirm={{
                  title: `Move ${plural(staying, 'member')} to “${to}”?`,
                  body: `The bridge adds “${to}” for each, and ends “${from}” once the new one covers today. An ended contract cannot be brought back.`,
                }}
              >
                Move {plural(staying, 'member')}
              </ActionButton>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
