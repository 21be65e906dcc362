import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { log } from '@/lib/platform/log';
import { withLock } from '../process-lock';
import { clusterIn, clusterUrl } from './cluster';
import { ensureServer, stopServer } from './server';

export type EmbeddedDatabase = { url: string; close(): Promise<void> };

const KEEPER = 'gym-bridge keeper';
const RESTART_DELAY_MS = 1000;

/**
 * Joins the PostgreSQL kept in `home`, starting it if need be. Every process that uses it holds one
 * connection: losing that connection restarts the server, and the last process to leave stops it.
 */
export async function openEmbeddedDatabase(home: string): Promise<EmbeddedDatabase> {
  const cluster = clusterIn(home);
  let port: number | undefined;
  let keeper: pg.Client;
  let closing = false;

  const join = (): Promise<string> =>
    withLock(cluster.lockFile, async () => {
      if (closing) return '';
      port = await ensureServer(cluster, {}, port);
      const url = clusterUrl(cluster, port);
      keeper = new pg.Client({ connectionString: url, application_name: KEEPER, ssl: false });
      await keeper.on('error', () => {}).connect();
      keeper.once('end', rejoin);
      return url;
    });

  async function rejoin(): Promise<void> {
    if (closing) return;
    log().warn('the embedded PostgreSQL stopped; starting it again');
    await join().catch(async (err: unknown) => {
      log().error({ err }, 'the embedded PostgreSQL is not back yet');
      await sleep(RESTART_DELAY_MS);
      void rejoin();
    });
  }

  async function close(): Promise<void> {
    closing = true;
    await withLock(cluster.lockFile, async () => {
      const stillUsed = await leave(keeper).catch(() => false);
      if (!stillUsed) await stopServer(cluster);
    });
  }

  return { url: await join(), close };
}

/** Whether another process still keeps the server. */
async function leave(keeper: pg.Client): Promise<boolean> {
  try {
    await keeper.query('SET application_name = leaving');
    const others = await keeper.query('SELECT FROM pg_stat_activity WHERE application_name = $1', [KEEPER]);
    return others.rows.length > 0;
  } finally {
    await keeper.end();
  }
}
