import { inject } from 'vitest';
import { createDatabaseOn } from './postgres';

/** Makes an empty database on the suite's PostgreSQL, and returns its URL. */
export function createDatabase() {
  return createDatabaseOn(inject('postgresUrl'));
}
