import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeEach, expect, test } from 'vitest';
import { listBackups } from '@/lib/platform/backups/catalog';
import { alertIfTroubled } from '@/lib/platform/backups/health';
import { runBackups } from '@/lib/platform/backups/run';
import { db } from '@/lib/platform/db';
import { removeDestination, saveDestination } from '@/lib/staff/backups/destination';
import { backUpNow, downloadBackup } from '@/lib/staff/backups/take';
import { backupConcerns } from '@/lib/staff/overview/backup-concerns';
import { ADMIN, ALERTS, DESK, useBridge } from '../../support/bridge';
import { createDatabase } from '../../support/database';
import { cleanUp, freePort, workFolder } from '../../support/processes';
import { startStorage } from '../../support/storage';
import { newFile, restore } from './support';

const bridge = useBridge({ worker: false });
let folder;

const settle = (more) => bridge.configure({ DATA_DIR: path.dirname(folder), BACKUP_KEEP: '2', ...more });
const names = async () => (await listBackups()).map(({ name }) => name);
const concerns = async () => (await backupConcerns()).map(({ title }) => title);
const alerts = () => db().outboxMail.count({ where: { kind: 'backup_trouble' } });
const age = (hours) =>
  db().$executeRaw`UPDATE backups SET created_at = created_at - ${hours} * interval '1 hour'`;

beforeEach(() => {
  folder = path.join(workFolder(), 'backups');
  settle();
});
afterAll(cleanUp);

test('a backup is made each day and when asked for, and only the bridge’s own surplus is deleted', async () => {
  await runBackups('first');
  await runBackups();
  expect(await names()).toHaveLength(1);
  const others = [
    'gym-bridge-20200101T000000Z-daily.backup.gz',
    'gym-bridge-demo-20200101T000000Z-daily.backup.gz',
    'mine.gz',
  ];
  for (const name of others) writeFileSync(path.join(folder, name), '');

  await age(24);
  await runBackups();
  await age(24);
  await expect(backUpNow(DESK)).rejects.toThrow('Only an admin');
  await backUpNow(ADMIN);
  await bridge.startWorker();
  await expect
    .poll(names)
    .toEqual([expect.stringContaining('manual'), expect.stringContaining('daily'), others[0]]);
  await bridge.stopWorker();
  expect(readdirSync(folder).sort()).toEqual([...(await names()).slice(0, 2), ...others].sort());
});

test('a backup that keeps failing is on Home and in one alert, until one works', async () => {
  writeFileSync(folder, 'a file where the folder should be');
  await runBackups('first');
  await runBackups();
  await alertIfTroubled();
  expect(await concerns()).toEqual(['The last backup failed']);
  expect(await alerts()).toBe(1);

  rmSync(folder);
  await bridge.startWorker();
  await expect.poll(concerns).toEqual([]);
  expect(await names()).toHaveLength(1);
  expect(await bridge.mailTo(ALERTS)).toMatchObject([
    { subject: 'The last backup failed', text: expect.stringContaining(folder) },
  ]);
});

test('an overdue backup is on Home at once, and in one alert when the worker has not made up for it', async () => {
  await runBackups('first');
  await age(27);
  await alertIfTroubled();
  expect([await concerns(), await alerts()]).toEqual([['The daily backup is overdue'], 0]);
  await db().backupTrouble.updateMany({ data: { noticedAt: new Date(0) } });
  await Promise.all([alertIfTroubled(), alertIfTroubled()]);
  expect(await alerts()).toBe(1);
  await runBackups();
  expect([await concerns(), await db().backupTrouble.count()]).toEqual([[], 0]);
});

test('storage is saved only if it works, and its keys are not stored readable', async () => {
  using storage = await startStorage();
  const saving = (change) => saveDestination(ADMIN, { ...storage.destination, ...change });
  await expect(saving({ endpoint: '' })).rejects.toThrow('Enter the storage’s address');
  await expect(saving({ secretAccessKey: ' ' })).rejects.toThrow('Enter the secret');
  await expect(saving({ folder: '../other' })).rejects.toThrow('in the folder');
  await expect(saving({ bucket: 'absent' })).rejects.toThrow('no bucket of that name');
  await expect(saving({ secretAccessKey: 'wrong' })).rejects.toThrow('Check the secret access key');
  await expect(saving({ accessKeyId: 'WRONG' })).rejects.toThrow('does not know that access key ID');
  await expect(saving({ endpoint: `http://127.0.0.1:${await freePort()}` })).rejects.toThrow('ECONNREFUSED');
  await expect(saveDestination(DESK, storage.destination)).rejects.toThrow('Only an admin');
  expect(await db().event.count()).toBe(0);

  await saving({});
  expect(storage.names()).toEqual([]);
  const stored = JSON.stringify([
    await db().setting.findMany(),
    (await db().event.findMany()).map((event) => event.message),
  ]);
  expect(stored).toContain('Set backups to be copied');
  expect(stored).not.toContain('S3RVER');
});

test('copies are encrypted, outlast an outage, follow BACKUP_KEEP, and serve a panel on another machine', async () => {
  using storage = await startStorage();
  const copiesOf = (backups) => backups.map((name) => `bridge/${name}.enc`).sort();
  await runBackups('first');
  await saveDestination(ADMIN, storage.destination);
  await runBackups();
  expect(storage.names()).toEqual(copiesOf(await names()));

  storage.down = true;
  await runBackups('manual');
  await runBackups('manual');
  expect([await concerns(), await alerts()]).toEqual([['The off-site copy of the backups failed'], 1]);
  storage.down = false;
  await runBackups();
  const kept = await names();
  expect([await concerns(), kept.length, storage.names()]).toEqual([[], 2, copiesOf(kept)]);

  const copy = newFile();
  writeFileSync(copy, storage.read(`bridge/${kept[0]}.enc`));
  await expect(restore(await createDatabase(), copy, 'the-key-of-another-bridge')).rejects.toThrow(
    'not that key',
  );
  await restore(await createDatabase(), copy);

  const otherMachine = workFolder();
  settle({ DATA_DIR: otherMachine });
  const downloaded = await (await downloadBackup(ADMIN, kept[0])).arrayBuffer();
  expect(Buffer.from(downloaded).equals(readFileSync(path.join(folder, kept[0])))).toBe(true);
  await removeDestination(ADMIN);
  await expect(downloadBackup(ADMIN, kept[0])).rejects.toThrow('is not on this machine');
  await expect(downloadBackup(ADMIN, '../app-secret')).rejects.toThrow('no longer kept');
  writeFileSync(copy, await (await downloadBackup(ADMIN, 'fresh')).bytes());
  await restore(await createDatabase(), copy);
  expect([readdirSync(otherMachine), storage.names()]).toEqual([[], copiesOf(kept)]);
});
