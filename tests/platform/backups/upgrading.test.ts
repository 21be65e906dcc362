import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, expect, test } from 'vitest';
import { migrateAfterBackup } from '@/lib/platform/backups/before-migrating';
import { listBackups } from '@/lib/platform/backups/catalog';
import { backupFile } from '@/lib/platform/backups/folder';
import { readWhole } from '@/lib/platform/backups/read';
import { restoreFromRequest, restoreUpload } from '@/lib/platform/backups/restore-upload';
import { MAX_UPLOAD_BYTES } from '@/lib/platform/backups/upload';
import { configure } from '@/lib/platform/config';
import { SECRET_IS_KEPT } from '@/lib/platform/config/parse';
import { db } from '@/lib/platform/db';
import { alertAdmins } from '@/lib/platform/mail/outbox';
import { acceptSecret } from '@/lib/platform/secrets/secret-check';
import { closeConnections, prepareDatabase } from '@/lib/platform/startup';
import { searchAttempts } from '@/lib/staff/search/attempts';
import { query } from '../../cli/support';
import { createDatabase } from '../../support/database';
import { cleanUp, workFolder } from '../../support/processes';
import { backUp, restore } from './support';

const MIGRATIONS = 'prisma/migrations';
const OLD_RELEASE = 'tests/fixtures/1.0.0.backup.gz';
const KEY = 'the-key-of-the-old-bridge';

afterEach(closeConnections);
afterAll(cleanUp);

async function newBridge(more) {
  await closeConnections();
  const env = {
    DATABASE_URL: await createDatabase(),
    DATA_DIR: workFolder(),
    APP_SECRET: 'the-secret-of-a-new-bridge',
    [SECRET_IS_KEPT]: 'true',
    LOG_LEVEL: 'silent',
    ...more,
  };
  configure(env);
  return env;
}

const upload = (bytes, key, options) => restoreUpload(new Blob([bytes]).stream(), key, options);
const applied = async (url) => (await query(url, 'SELECT FROM migrations')).length;

test('an upgrade is backed up once, and does not happen without a backup', async () => {
  const env = await newBridge();
  await restore(env.DATABASE_URL, OLD_RELEASE);

  configure({ ...env, BACKUP_DIR: path.resolve(OLD_RELEASE, 'not-a-folder') });
  await expect(migrateAfterBackup(MIGRATIONS)).rejects.toThrow(/was not upgraded.*BACKUP_DIR/s);
  configure(env);
  const broken = workFolder();
  cpSync(MIGRATIONS, broken, { recursive: true });
  writeFileSync(path.join(broken, '9999_broken.sql'), 'SELECT 1 / 0;');
  await expect(migrateAfterBackup(broken)).rejects.toThrow('division by zero');
  expect(await applied(env.DATABASE_URL)).toBe(5);

  await Promise.all([migrateAfterBackup(MIGRATIONS), migrateAfterBackup(MIGRATIONS)]);
  const backups = await listBackups();
  expect(backups).toMatchObject([{ reason: 'upgrade', here: true, host: expect.any(String) }]);
  const [now, then] = [
    await readWhole({ file: backupFile(backups[0].name) }),
    await readWhole({ file: OLD_RELEASE }),
  ];
  expect([now.header.migrations, now.rows]).toEqual([then.header.migrations, then.rows]);
});

test.each([
  ['starts', () => prepareDatabase(MIGRATIONS), 0],
  ['restores', (url) => restore(url, OLD_RELEASE).then(() => prepareDatabase(MIGRATIONS)), 1],
  ['takes an upload', () => prepareDatabase(MIGRATIONS).then(() => upload(readFileSync(OLD_RELEASE), '')), 1],
])(
  'with pg_trgm in another schema, and a stranger’s table, the bridge %s and searches',
  async (_, begin, least) => {
    const { DATABASE_URL } = await newBridge();
    await query(
      DATABASE_URL,
      `CREATE SCHEMA "Host extensions"; CREATE EXTENSION pg_trgm SCHEMA "Host extensions";
     CREATE TABLE visits (id serial); INSERT INTO visits DEFAULT VALUES`,
    );
    await begin(DATABASE_URL);
    expect(await applied(DATABASE_URL)).toBe(readdirSync(MIGRATIONS).length);
    expect(Math.min((await searchAttempts({ q: 'morgan' })).total, 1)).toBe(least);
    expect(await db().$queryRaw`SELECT similarity('morgan', 'morgen') > 0 AS alike, id FROM visits`).toEqual([
      { alike: true, id: 1 },
    ]);
    await restore(await createDatabase(), await backUp(DATABASE_URL));
  },
);

test('an upload replaces an unused bridge and its secret, and any fault changes nothing', async () => {
  const old = await newBridge({ APP_SECRET: KEY });
  await prepareDatabase(MIGRATIONS);
  await alertAdmins(db(), { kind: 'test' });
  const withoutCheck = readFileSync(await backUp(old.DATABASE_URL));
  await acceptSecret();
  await db().intakeAttempt.create({ data: { club: '1001', email: 'kept@example.com' } });
  const bytes = readFileSync(await backUp(old.DATABASE_URL));

  const env = await newBridge();
  await prepareDatabase(MIGRATIONS);
  const before = await db().setting.findMany();
  for (const key of ['', 'short', 'the-key-of-another-bridge']) {
    await expect(upload(bytes, key)).rejects.toThrow('this is not that key');
    await expect(upload(withoutCheck, key)).rejects.toThrow('this is not that key');
  }
  await expect(upload(bytes.subarray(0, -10), KEY)).rejects.toThrow('This file is damaged');
  const headers = { 'content-length': `${MAX_UPLOAD_BYTES + 1}` };
  const tooLarge = await restoreFromRequest(
    new Request('http://localhost', { method: 'POST', body: '', headers }),
  );
  expect([tooLarge.status, (await tooLarge.json()).error]).toEqual([
    400,
    expect.stringContaining('over 2 GB'),
  ]);
  configure({ ...env, [SECRET_IS_KEPT]: '' });
  await expect(upload(bytes, KEY)).rejects.toThrow('The variable APP_SECRET is set');
  configure(env);
  await query(
    env.DATABASE_URL,
    `INSERT INTO staff (id, name, email, role) VALUES ('a', 'Ada', 'ada@example.com', 'admin')`,
  );
  await expect(upload(bytes, KEY)).rejects.toThrow('already in use');
  expect([await db().setting.findMany(), readdirSync(env.DATA_DIR)]).toEqual([before, []]);

  await upload(bytes, ` ${KEY}\n`, { replacingAccount: true });
  expect(readFileSync(path.join(env.DATA_DIR, 'app-secret'), 'utf8')).toBe(KEY);
  expect(await db().intakeAttempt.findMany()).toMatchObject([{ email: 'kept@example.com' }]);
  await expect(upload(bytes, KEY, { replacingAccount: true })).rejects.toThrow('already in use');
});
