import pg from 'pg';
import { config } from '@/lib/platform/config';
import { CONNECT_TIMEOUT_MS, connectionOptions } from '@/lib/platform/db/options';
import { messageOf, UserError } from '@/lib/values/errors';
import { adviceFor } from './database-advice';
import { dataFolder, setVariables } from './environment';
import { openEmbeddedDatabase } from './postgres';

const OLDEST_POSTGRES = 15;
const SSL_MODES = ['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full', 'no-verify'];

/** Checks DATABASE_URL, or sets it to the embedded database of this mode. */
export async function provideDatabase(cleanup: AsyncDisposableStack): Promise<void> {
  const { DATABASE_URL, mode } = config();
  if (DATABASE_URL) return checkExternal(DATABASE_URL);
  const embedded = await openEmbeddedDatabase(dataFolder(mode));
  cleanup.defer(embedded.close);
  setVariables({ DATABASE_URL: embedded.url });
}

async function checkExternal(url: string): Promise<void> {
  const { host, searchParams } = new URL(url);
  if (!SSL_MODES.includes(searchParams.get('sslmode') || 'disable')) {
    throw new UserError(
      'DATABASE_URL has an unknown sslmode: set it to verify-full, verify-ca, no-verify or disable.',
    );
  }
  const { version, encoding, mayCreate, isOlderBridge, schema, sharesSessions } = await describe(url).catch(
    (error: unknown) => {
      throw new UserError(
        `Cannot use the database at ${host || 'the given socket'} (${messageOf(error)}): ${adviceFor(error)}.`,
      );
    },
  );
  if (sharesSessions) {
    throw new UserError(
      'DATABASE_URL names a pooler in transaction mode: use the provider’s direct or session address (port 5432 on Supabase, the host without "-pooler" on Neon), or set pool_mode = session in PgBouncer.',
    );
  }
  if (schema !== 'public' && searchParams.get('options')?.includes('search_path')) {
    throw new UserError(
      'The bridge keeps its tables in the schema "public": remove search_path from the options parameter of DATABASE_URL.',
    );
  }
  if (isOlderBridge) {
    throw new UserError(
      'DATABASE_URL names the older bridge’s database: set it to an empty one, then copy the records with "gym-bridge adopt".',
    );
  }
  if (version < OLDEST_POSTGRES) {
    throw new UserError(
      `DATABASE_URL names PostgreSQL ${version}, and ${OLDEST_POSTGRES} or later is needed.`,
    );
  }
  if (encoding !== 'UTF8') {
    throw new UserError(`DATABASE_URL names a database in ${encoding}: create one with ENCODING 'UTF8'.`);
  }
  if (!mayCreate) {
    throw new UserError('The user in DATABASE_URL may not create tables: make it the owner of the database.');
  }
}

type Description = {
  version: number;
  encoding: string;
  schema: string | null;
  mayCreate: boolean;
  isOlderBridge: boolean;
  sharesSessions: boolean;
};

function describe(url: string): Promise<Description> {
  return withVisit(url, async (client) => {
    const { rows } = await client.query(`
      SELECT current_setting('server_version_num')::int / 10000 AS version,
             current_setting('server_encoding') AS encoding, current_schema() AS schema,
             has_database_privilege(current_database(), 'CREATE')
               AND has_schema_privilege('public', 'CREATE') AS "mayCreate",
             to_regclass('intake_attempts') IS NOT NULL AND to_regclass('attempt_tasks') IS NULL AS "isOlderBridge"`);
    return { ...rows[0], sharesSessions: await withVisit(url, (other) => shareSessions(client, other)) };
  });
}

/** A pooler in transaction mode gives two clients the same session, or one client several, depending on its order of use. */
async function shareSessions(client: pg.Client, other: pg.Client): Promise<boolean> {
  const sessionOf = async (asker: pg.Client): Promise<number> =>
    (await asker.query('SELECT pg_backend_pid() AS pid')).rows[0].pid;
  const first = await sessionOf(client);
  return (
    (await sessionOf(client)) !== first ||
    (await sessionOf(other)) === first ||
    (await sessionOf(client)) !== first
  );
}

/** A connection that sets nothing, since a pooler might pass its session on to another program. */
async function withVisit<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ ...connectionOptions(url), query_timeout: CONNECT_TIMEOUT_MS });
  try {
    await client.on('error', () => {}).connect();
    return await work(client);
  } finally {
    await client.end();
  }
}
