import pg from 'pg';
import type { Table } from './format';

/** Runs `work` in one transaction that reads and writes values alike on every server. */
export async function inSession<T>(
  url: string,
  access: 'READ ONLY' | 'READ WRITE',
  work: (client: pg.Client) => Promise<T>,
): Promise<T> {
  const client = new pg.Client(url);
  try {
    await client.on('error', () => {}).connect();
    await client.query(`
      BEGIN ISOLATION LEVEL REPEATABLE READ ${access};
      SET LOCAL search_path = public; SET LOCAL statement_timeout = 0;
      SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres; SET LOCAL TimeZone = UTC`);
    const result = await work(client);
    await client.query('COMMIT');
    return result;
  } finally {
    await client.end();
  }
}

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

export async function holdsBridge(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query(`SELECT to_regclass('intake_attempts') IS NOT NULL AS found`);
  return rows[0].found;
}
