import pg from 'pg';
import { config } from '@/lib/platform/config';
import { messageOf, UserError } from '@/lib/values/errors';
import { dataFolder, setVariables } from './environment';
import { openEmbeddedDatabase } from './postgres';

const OLDEST_POSTGRES = 15;
const CONNECT_TIMEOUT_MS = 10_000;

/** Checks DATABASE_URL, or sets it to the embedded database of this mode. */
export async function provideDatabase(cleanup: AsyncDisposableStack): Promise<void> {
  const { DATABASE_URL, mode } = config();
  if (DATABASE_URL) return checkExternal(DATABASE_URL);
  const embedded = await openEmbeddedDatabase(dataFolder(mode));
  cleanup.defer(embedded.close);
  setVariables({ DATABASE_URL: embedded.url });
}

async function checkExternal(url: string): Promise<void> {
  const { version, encoding, mayCreate, isOlderBridge } = await describe(url).catch((error: unknown) => {
    throw new UserError(
      `Cannot use the database at ${new URL(url).host || 'the given socket'} (${messageOf(error)}): check DATABASE_URL.`,
    );
  });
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

type Description = { version: number; encoding: string; mayCreate: boolean; isOlderBridge: boolean };

async function describe(url: string): Promise<Description> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  try {
    await client.on('error', () => {}).connect();
    const { rows } = await client.query(`
      SELECT current_setting('server_version_num')::int / 10000 AS version,
             current_setting('server_encoding') AS encoding,
             has_database_privilege(current_database(), 'CREATE')
               AND has_schema_privilege('public', 'CREATE') AS "mayCreate",
             to_regclass('intake_attempts') IS NOT NULL AND to_regclass('attempt_tasks') IS NULL AS "isOlderBridge"`);
    return rows[0];
  } finally {
    await client.end();
  }
}
