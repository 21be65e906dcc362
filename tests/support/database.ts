import pg from 'pg';
import { inject } from 'vitest';
import { createDatabaseOn } from './postgres';

/** Makes an empty database on the suite's PostgreSQL, and returns its URL. */
export function createDatabase() {
  return createDatabaseOn(inject('postgresUrl'));
}

/** Makes a copy of the database `name`, which the suite's first caller fills with `prepare(url)`. */
export async function copyDatabase(name, prepare) {
  const client = new pg.Client(inject('postgresUrl'));
  await client.connect();
  try {
    await client.query('SELECT pg_advisory_lock(hashtext($1))', [name]);
    if ((await client.query('SELECT FROM pg_database WHERE datname = $1', [name])).rowCount === 0) {
      const draft = await createDatabase();
      await prepare(draft);
      await client.query(`ALTER DATABASE ${new URL(draft).pathname.slice(1)} RENAME TO ${name}`);
    }
    return await createDatabaseOn(inject('postgresUrl'), name);
  } finally {
    await client.end();
  }
}
