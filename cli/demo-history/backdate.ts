import { pool } from '@/lib/platform/db';
import { INSTALLED_AT } from '@/lib/platform/startup';
import type { Sandbox } from '@/sandbox';
import { midnightOf, shiftDay } from '@/sandbox/dates';

/** For each table, the column that names the attempt and the columns that hold times. */
const TIMES = {
  intake_attempts: ['id', ['qualified_at', 'enrolled_at', 'created_at', 'updated_at']],
  events: ['attempt_id', ['created_at']],
  vendor_writes: ['attempt_id', ['sent_at', 'settles_at']],
  vendor_calls: ['attempt_id', ['created_at']],
  ledger_entries: ['attempt_id', ['occurred_at']],
  run_items: ['attempt_id', ['checked_at', 'next_try_at']],
} as const;

export type Age = { attemptId: number; email: string; days: number };

/** Moves all that has happened so far into the past, in the bridge and in Mindbody. */
export async function letDaysPass({ mindbody }: Sandbox, days: number): Promise<void> {
  const tables = [
    ...Object.entries(TIMES),
    ['runs', ['id', ['created_at', 'finished_at']]] as const,
    ['people', ['id', ['judged_at', 'rows_read_at', 'asked_at', 'ended_at', 'created_at']]] as const,
  ];
  for (const [table, [, columns]] of tables)
    await pool().query(`UPDATE ${table} SET ${earlier(columns, '$1::int')}`, [days]);
  await pool().query(
    `UPDATE events SET message = regexp_replace(message, $2, (substring(message FROM $2)::date - $1::int)::text)
     WHERE kind = 'mindbody' AND message ~ $2`,
    [days, String.raw`\d{4}-\d\d-\d\d`],
  );
  await pool().query(
    `UPDATE settings SET value = to_jsonb((value #>> '{}')::timestamptz - $1::int * interval '1 day') WHERE key = $2`,
    [days, INSTALLED_AT],
  );
  for (const client of mindbody.clients) backdateContracts(client, days);
  for (const termination of mindbody.terminations) termination.date = shiftDay(termination.date, 0, -days);
  mindbody.changed();
}

/** The same for single members, each by their own number of days. */
export async function backdateMembers({ mindbody }: Sandbox, ages: Age[]): Promise<void> {
  for (const [table, [key, columns]] of Object.entries(TIMES))
    await pool().query(
      `UPDATE ${table} SET ${earlier(columns, 'age.days')}
       FROM unnest($1::int[], $2::float8[]) AS age (attempt, days) WHERE ${key} = age.attempt`,
      [ages.map(({ attemptId }) => attemptId), ages.map(({ days }) => days)],
    );
  for (const client of mindbody.clients) {
    const age = ages.find(({ email }) => email === client.Email);
    if (age) backdateContracts(client, Math.round(age.days));
  }
  mindbody.changed();
}

function earlier(columns: readonly string[], days: string): string {
  return columns.map((column) => `${column} = ${column} - ${days} * interval '1 day'`).join(', ');
}

function backdateContracts({ contracts }: Sandbox['mindbody']['clients'][number], days: number): void {
  for (const row of contracts)
    for (const field of ['StartDate', 'EndDate', 'TerminationDate'] as const)
      row[field] = row[field] && midnightOf(shiftDay(row[field], 0, -days));
}
