import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Badge } from '@/app/_components/badge';
import { LocalTime } from '@/app/_components/local-time';
import type { RunItem } from '@/lib/runs/engine/run';
import { MemberLink, nameOf } from '../../_shell/member-link';
import { Row } from '../../_shell/rows';
import { retryItemsAction, skipItemsAction } from '../actions';
import type { OutcomeGroup } from '../wording';

type Props = { item: RunItem; group?: OutcomeGroup; club?: string; mayRetry: boolean };

export function ItemRow({ item, group, club, mayRetry }: Props): ReactNode {
  const values = { run: item.runId, item: item.id };
  const isRetrying = group?.key === 'unfinished' && item.tries > 0;
  return (
    <Row
      lead={<MemberLink member={item} club={club} />}
      actions={
        item.outcome === 'failed' && (
          <>
            {mayRetry && (
              <ActionButton
                action={retryItemsAction}
                values={values}
                size="sm"
                aria-label={`Retry ${nameOf(item)}`}
              >
                Retry
              </ActionButton>
            )}
            <ActionButton
              action={skipItemsAction}
              values={values}
              size="sm"
              aria-label={`Skip ${nameOf(item)}`}
            >
              Skip
            </ActionButton>
          </>
        )
      }
    >
      <div className="flex items-baseline gap-x-2">
        <div className="shrink-0 md:w-28">
          <Badge tone={group?.tone}>{group?.label}</Badge>
        </div>
        <p className="min-w-0">
          {item.outcome === 'pending' ? 'Waiting to be checked with ABC.' : item.reason}
          {isRetrying && (
            <>
              {' '}
              The last try failed; next try at <LocalTime value={item.nextTryAt} />.
            </>
          )}
        </p>
      </div>
    </Row>
  );
}
