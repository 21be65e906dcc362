import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { inject } from 'vitest';

/** Makes an empty database on the suite's PostgreSQL, and returns its URL. */
export async function createDatabase() {
  const url = new URL(inject('postgresUrl'));
  const client = new pg.Client(url.href);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`);
  await client.end();
  url.pathname = name;
  return url.href;
}
