import { pool } from '@/lib/platform/db';
import { INSTALLED_AT } from '@/lib/platform/startup';
import type { Sandbox } from '@/sandbox';

const TABLES = [
  ...[
    'intake_attempts',
    'events',
    'people',
    'vendor_writes',
    'vendor_calls',
    'ledger_entries',
    'membership_changes',
  ],
  ...['runs', 'run_items', 'directory_reads', 'club_syncs', 'qualifiers'],
];

const READABLE_DAY = String.raw`[A-Z][a-z]+ \d+, \d{4}`;

/** Returns a function that moves all that has happened so far into the past, in the bridge and at the vendors. */
export async function clockOf(sandbox: Sandbox): Promise<(days: number) => Promise<void>> {
  const { rows } = await pool().query<{ name: string; times: string[] }>(
    `SELECT table_name AS name, array_agg(column_name::text) AS times FROM information_schema.columns
     WHERE table_schema = current_schema() AND table_name = ANY($1) AND udt_name = 'timestamptz' GROUP BY table_name`,
    [TABLES],
  );
  return async (days) => {
    const earlier = (moment: string): string => `${moment} - interval '${days} days'`;
    const day = earlier(`to_date(substring(message FROM '${READABLE_DAY}'), 'Month DD, YYYY')`);
    await pool().query(
      [
        ...rows.map(
          ({ name, times }) => `UPDATE ${name} SET ${times.map((time) => `${time} = ${earlier(time)}`)}`,
        ),
        `UPDATE events SET message = regexp_replace(message, '${READABLE_DAY}', to_char(${day}, 'FMMonth FMDD, YYYY'))
         WHERE kind = 'mindbody' AND message ~ '${READABLE_DAY}'`,
        `UPDATE settings SET value = to_jsonb(${earlier(`(value #>> '{}')::timestamptz`)}) WHERE key = '${INSTALLED_AT}'`,
      ].join(';'),
    );
    sandbox.passDays(days);
  };
}
