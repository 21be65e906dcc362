import { db } from '@/lib/platform/db';
import { type CsvCell, csvResponse } from '@/lib/values/csv';
import type { RosterItem } from './items';
import { labelOf } from './outcomes';
import type { RosterRun } from './run';

const BATCH_SIZE = 2000;
const HEADER = ['Row', 'Name', 'Email', 'Club', 'Outcome', 'Reason', 'ABC member id'];

export type ResultRow = Pick<
  RosterItem,
  'rowNumber' | 'name' | 'email' | 'club' | 'outcome' | 'reason' | 'abcMemberId'
>;

/** Every item in the order of its source, a batch at a time. */
export async function* resultsOf(runId: number): AsyncGenerator<ResultRow[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const rows: (ResultRow & { id: number })[] = await db().$queryRaw`
      SELECT id, row_number AS "rowNumber", name, email, club, outcome, reason, abc_member_id AS "abcMemberId"
      FROM run_items WHERE run_id = ${runId} AND id > ${after} ORDER BY id LIMIT ${BATCH_SIZE}`;
    yield rows;
    after = rows[BATCH_SIZE - 1]?.id;
  }
}

export function resultsCsv(run: RosterRun): Response {
  return csvResponse(`import-${run.id}.csv`, HEADER, csvRows(run));
}

async function* csvRows(run: RosterRun): AsyncGenerator<CsvCell[][]> {
  for await (const rows of resultsOf(run.id)) {
    yield rows.map(({ rowNumber, name, email, club, outcome, reason, abcMemberId }) => [
      rowNumber,
      name,
      email,
      club,
      labelOf(outcome, run),
      reason,
      abcMemberId,
    ]);
  }
}
