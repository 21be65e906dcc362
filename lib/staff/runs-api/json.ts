import { absoluteUrl, memberPath, runPath } from '@/lib/platform/links';
import { type CountedRun, findCountedRun, listItems, listRuns, type Paging } from '@/lib/runs/engine/list';
import type { RunItem } from '@/lib/runs/engine/run';
import { parseItemsQuery, parseRunsQuery, rowId } from './query';

// The shapes are documented in docs/runs-api.md.

const PATH = '/admin/api/runs';

export async function runsJson(query: URLSearchParams): Promise<object> {
  const { filter, paging } = parseRunsQuery(query);
  const { rows, total } = await listRuns(filter, paging);
  return { runs: rows.map(describeRun), ...describePage(PATH, query, paging, total) };
}

/** Null if there is no such run. */
export async function runJson(idText: string, query: URLSearchParams): Promise<object | null> {
  const id = rowId.safeParse(idText).data;
  const run = id && (await findCountedRun(id));
  if (!run) return null;
  const { filter, paging } = parseItemsQuery(query, run.kind);
  const { rows, total } = await listItems(run.id, filter, paging);
  return {
    run: describeRun(run),
    items: rows.map(describeItem),
    ...describePage(`${PATH}/${run.id}`, query, paging, total),
  };
}

function describePage(
  path: string,
  query: URLSearchParams,
  { page, perPage }: Paging,
  total: number,
): object {
  const following = new URLSearchParams(query);
  following.set('page', String(page + 1));
  const next = page * perPage < total ? absoluteUrl(`${path}?${following}`) : null;
  return { total, page, per_page: perPage, next };
}

function describeRun(run: CountedRun): object {
  return {
    id: run.id,
    kind: run.kind,
    status: run.status,
    dry_run: run.dryRun,
    started_by: run.startedBy,
    started_at: run.createdAt,
    finished_at: run.finishedAt,
    waiting_for: (run.status === 'running' && run.state.waitingFor) || null,
    error: run.errorMessage,
    item_count: run.itemCount,
    outcomes: run.outcomes,
    url: absoluteUrl(`${PATH}/${run.id}`),
    panel_url: absoluteUrl(runPath(run)),
  };
}

function describeItem(item: RunItem): object {
  return {
    id: item.id,
    outcome: item.outcome,
    reason: item.reason,
    name: item.name,
    email: item.email,
    club: item.club,
    abc_member_id: item.abcMemberId,
    row_number: item.rowNumber,
    checked_at: item.checkedAt,
    attempt_id: item.attemptId,
    panel_url: item.attemptId === null ? null : absoluteUrl(memberPath(item.attemptId)),
  };
}
