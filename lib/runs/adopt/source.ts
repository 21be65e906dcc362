import pg from 'pg';
import { connectionOptions } from '@/lib/platform/db/options';
import { messageOf, UserError } from '@/lib/values/errors';

/** A row as the older bridge stored it. Payloads are JSON text, and times are milliseconds since 1970. */
export type SourceRow = {
  club: string | null;
  email: string | null;
  status: string | null;
  attemptsCount: number | null;
  requestPayload: string | null;
  responsePayload: string | null;
  errorMessage: string | null;
  createdAt: number | null;
  updatedAt: number | null;
};

const BATCH_SIZE = 500;

// Rails stores UTC without a zone, which is how extract() reads such a column whatever the server's zone.
const SELECT_ROWS = `
  SELECT club::text, email::text, status::text, attempts_count::int AS "attemptsCount",
    request_payload::text AS "requestPayload", response_payload::text AS "responsePayload",
    error_message AS "errorMessage", (extract(epoch FROM created_at) * 1000)::float8 AS "createdAt",
    (extract(epoch FROM updated_at) * 1000)::float8 AS "updatedAt"
  FROM intake_attempts
  ORDER BY status::text IS DISTINCT FROM 'mb_success', updated_at DESC NULLS LAST, club, email`;

/** Streams one read-only snapshot. Enrolled rows come first, newest first, so the row that should win a merge is copied first. */
export async function* readSource(url: string): AsyncGenerator<SourceRow[]> {
  assertSourceUrl(url);
  let client: pg.Client | undefined;
  try {
    client = new pg.Client(connectionOptions(url));
    await client.on('error', () => {}).connect();
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY');
    await client.query('SET LOCAL idle_in_transaction_session_timeout = 0');
    await assertOlderBridge(client);
    await client.query(`DECLARE older NO SCROLL CURSOR FOR ${SELECT_ROWS}`);
    for (;;) {
      const { rows } = await client.query<SourceRow>(`FETCH ${BATCH_SIZE} FROM older`);
      if (rows.length === 0) return;
      yield rows;
    }
  } catch (error) {
    throw new UserError(`Cannot read the older bridge’s database (${messageOf(error)}).`);
  } finally {
    await client?.end();
  }
}

/** A password with a bare `/`, `?` or `#` spills into other parts of the URL, which errors quote. */
export function assertSourceUrl(text: string): void {
  const url = URL.parse(text);
  if (
    url &&
    /^postgres(ql)?:$/.test(url.protocol) &&
    !`${url.pathname}${url.search}${url.hash}`.includes('@')
  )
    return;
  throw new UserError(
    'Give the older bridge’s database as postgres://user:password@host/name, with the password percent-encoded.',
  );
}

async function assertOlderBridge(client: pg.Client): Promise<void> {
  const { rows } = await client.query(`
    SELECT to_regclass('intake_attempts') IS NOT NULL AS "hasAttempts", to_regclass('attempt_tasks') IS NOT NULL AS "isOurs"`);
  if (!rows[0].hasAttempts) throw new Error('it has no intake_attempts table');
  if (rows[0].isOurs) throw new Error('this one is Gym Bridge’s own; move it with backup and restore');
}
