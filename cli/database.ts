import pg from 'pg';
import { config } from '@/lib/config';
import { messageOf, UserError } from '@/lib/errors';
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
  const version = await serverVersion(url).catch((error: unknown) => {
    throw new UserError(
      `Cannot use the database at ${new URL(url).host || 'the given socket'} (${messageOf(error)}): check DATABASE_URL.`,
    );
  });
  if (version < OLDEST_POSTGRES) {
    throw new UserError(
      `DATABASE_URL names PostgreSQL ${version}, and ${OLDEST_POSTGRES} or later is needed.`,
    );
  }
}

async function serverVersion(url: string): Promise<number> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  try {
    await client.on('error', () => {}).connect();
    const { rows } = await client.query('SHOW server_version');
    return Number.parseInt(rows[0].server_version, 10);
  } finally {
    await client.end();
  }
}
