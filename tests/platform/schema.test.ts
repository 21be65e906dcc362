import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { configure } from '@/lib/platform/config';
import { closeDatabase, pool } from '@/lib/platform/db';
import { withConnection } from '@/lib/platform/db/connection';
import { migrate } from '@/lib/platform/db/migrate';
import { createDatabase } from '../support/database';

afterAll(closeDatabase);

function columnsInPrismaSchema() {
  const schema = readdirSync('prisma')
    .filter((file) => file.endsWith('.prisma'))
    .map((file) => readFileSync(`prisma/${file}`, 'utf8'))
    .join('\n');
  return [...schema.matchAll(/^model \w+ \{(.*?)^\}/gms)].flatMap(([, body]) => {
    const table = /@@map\("(\w+)"\)/.exec(body)[1];
    const fields = body.matchAll(
      /^\s+(\w+)\s+(?:String|Int|Float|BigInt|Boolean|DateTime|Json|Bytes)\b(.*)$/gm,
    );
    return [...fields].map(([, name, rest]) => `${table}.${/@map\("(\w+)"\)/.exec(rest)?.[1] ?? name}`);
  });
}

test('the migrated database has every column that the schema names, and no other', async () => {
  const { DATABASE_URL } = configure({ DATABASE_URL: await createDatabase() });
  const migrating = () => withConnection(DATABASE_URL, (client) => migrate('prisma/migrations', client));
  await Promise.all([migrating(), migrating()]);

  const { rows } = await pool().query(
    `SELECT table_name || '.' || column_name AS name FROM information_schema.columns
     WHERE table_schema = 'public' AND table_name <> 'migrations'`,
  );
  expect(rows.map((row) => row.name).sort()).toEqual(columnsInPrismaSchema().sort());
});
