import { readdirSync, readFileSync } from 'node:fs';
import type pg from 'pg';
import { processState } from '@/lib/platform/process-state';

/** Set by the launcher, since the bundled web app cannot tell where the package is. */
export const migrationsFolder = processState('migrations-folder', () => 'prisma/migrations');

export type Migration = { name: string; sql: string };

export function readMigrations(folder = migrationsFolder.get()): Migration[] {
  return readdirSync(/* turbopackIgnore: true */ folder)
    .sort()
    .map((file) => ({
      name: file.replace(/\.sql$/, ''),
      sql: readFileSync(/* turbopackIgnore: true */ `${folder}/${file}`, 'utf8'),
    }));
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query('SELECT name FROM migrations ORDER BY id');
  return rows.map((row) => row.name);
}

const CREATED =
  /\bCREATE (?:OR REPLACE |UNLOGGED )?(TABLE|VIEW|SEQUENCE|FUNCTION|TYPE) (?:IF NOT EXISTS )?"?(\w+)/g;
const RENAMED = /\bALTER (TABLE) \S+ RENAME TO "?(\w+)/g;

/** What the migrations make. Anything else in the database is somebody else's, and a restore leaves it alone. */
export function objectsOf(migrations: Migration[]): { kind: string; name: string }[] {
  const sql = migrations.map((migration) => migration.sql.replace(/--.*/g, '')).join('\n');
  const made = [...sql.matchAll(CREATED), ...sql.matchAll(RENAMED)];
  return [...made.map(([, kind = '', name = '']) => ({ kind, name })), { kind: 'TABLE', name: 'migrations' }];
}
