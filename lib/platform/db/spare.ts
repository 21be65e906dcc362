import pg from 'pg';
import { CONNECT_TIMEOUT_MS, connectionOptions } from './options';

/**
 * Runs one short statement on a new connection, for when the pool may be full or silent.
 * The lock spans threads, so a process never has two of these.
 */
export function querySpare<Row extends pg.QueryResultRow>(
  url: string,
  text: string,
  values?: unknown[],
): Promise<pg.QueryResult<Row>> {
  return navigator.locks.request('gym-bridge spare connection', async () => {
    const client = new pg.Client({ ...connectionOptions(url), query_timeout: CONNECT_TIMEOUT_MS });
    try {
      await client.on('error', () => {}).connect();
      return await client.query<Row>(text, values);
    } finally {
      // The goodbye can go unanswered too.
      const giveUp = setTimeout(() => client.connection.stream.destroy(), CONNECT_TIMEOUT_MS);
      await client.end();
      clearTimeout(giveUp);
    }
  });
}
