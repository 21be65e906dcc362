import pg from 'pg';
import { withConnection } from '@/lib/platform/db/connection';
import type { Table } from './format';

/** The one connection that a process may hold for backups. The lock spans the web server's thread and the worker's. */
export function withClient<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  return navigator.locks.request('gym-bridge backup connection', () => withConnection(url, work));
}

const ACCESS = { snapshot: 'REPEATABLE READ READ ONLY', write: 'READ COMMITTED READ WRITE' };

/** Runs `work` in one transaction that reads and writes values alike on every server. */
export async function inTransaction<T>(
  client: pg.Client,
  access: keyof typeof ACCESS,
  work: () => Promise<T>,
): Promise<T> {
  await client.query(`
    BEGIN ISOLATION LEVEL ${ACCESS[access]}; SET LOCAL DateStyle = ISO; SET LOCAL IntervalStyle = postgres`);
  // After a failure the caller ends the connection, which rolls back. A ROLLBACK would wait behind an abandoned COPY.
  const result = await work();
  await client.query('COMMIT');
  return result;
}

export function copyTarget({ name, columns }: Table): string {
  return `${pg.escapeIdentifier(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;
}

export async function hasTable(client: pg.Client, name: string): Promise<boolean> {
  const { rows } = await client.query('SELECT to_regclass($1) IS NOT NULL AS found', [
    `public.${pg.escapeIdentifier(name)}`,
  ]);
  return rows[0].found;
}

export function holdsBridge(client: pg.Client): Promise<boolean> {
  return hasTable(client, 'intake_attempts');
}
