import { existsSync, globSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { startSandbox } from '@/sandbox';
import { createDatabase } from '../support/database';
import {
  cleanUp,
  freePort,
  liveVariables,
  runCli,
  spawnCli,
  startCli,
  workFolder,
} from '../support/processes';
import { embeddedIn, query } from './support';

afterAll(cleanUp);

const backupsIn = (cwd) => globSync(path.join(cwd, '.data/backups/*.gz'));
const KEEP = `INSERT INTO intake_attempts (club, email) VALUES ('1001', 'kept@example.com')`;
const KEPT = `SELECT club FROM intake_attempts WHERE email = 'kept@example.com'`;

test('the commands carry a running embedded database to a new folder, and the demo is reset as documented', async () => {
  const original = await startCli('web');
  await embeddedIn(original.cwd).query(KEEP);
  const cwd = workFolder();
  const made = await runCli(['backup', 'moved.gz'], { DATA_DIR: path.join(original.cwd, '.data') }, { cwd });
  expect(made).toMatchObject({ code: 0, stdout: `${path.join(cwd, 'moved.gz')}\n` });
  await original.stop();

  const secret = path.join(original.cwd, '.data/app-secret');
  const restored = await runCli(['restore', 'moved.gz', '--key-file', secret], {}, { cwd });
  expect(restored).toMatchObject({ code: 0, stderr: '' });
  expect(readFileSync(path.join(cwd, '.data/app-secret'))).toEqual(readFileSync(secret));
  const moved = await startCli('start', {}, { cwd });
  expect(await embeddedIn(cwd).query(KEPT)).toEqual([{ club: '1001' }]);
  await expect.poll(() => backupsIn(cwd)).toEqual([expect.stringMatching(/-demo-\w+-first/)]);
  await moved.stop();

  rmSync(path.join(cwd, '.data/demo'), { recursive: true });
  await startCli('web', {}, { cwd });
  expect(await embeddedIn(cwd).query(KEPT)).toEqual([]);
});

test('a missing database is not replaced, until it is restored or an empty one is asked for', async () => {
  const sandbox = await startSandbox();
  try {
    const env = { ...liveVariables(sandbox, ''), PORT: `${await freePort()}` };
    const first = await startCli('start', env);
    const { cwd } = first;
    await expect.poll(() => backupsIn(cwd)).toHaveLength(1);
    const [newest] = backupsIn(cwd);
    await first.stop();

    renameSync(path.join(cwd, '.data/live'), path.join(cwd, 'aside'));
    const refused = await runCli(['start'], env, { cwd });
    expect(refused.code).toBe(1);
    for (const words of ['has gone missing', `gym-bridge restore ${newest}`, 'gym-bridge start --empty']) {
      expect(refused.stderr).toContain(words);
    }
    expect(existsSync(path.join(cwd, '.data/live'))).toBe(false);

    const demo = await runCli(['restore', path.resolve('tests/fixtures/1.0.0.backup.gz')], env, { cwd });
    expect(demo).toMatchObject({ code: 1, stderr: expect.stringContaining('holds demo data') });
    expect(await runCli(['restore', newest], env, { cwd })).toMatchObject({ code: 0, stderr: '' });
    expect(await runCli(['prune'], env, { cwd })).toMatchObject({ code: 0 });

    const external = { ...env, DATABASE_URL: await createDatabase() };
    expect((await runCli(['prune'], external, { cwd })).stderr).toContain('DATABASE_URL names an empty one');
    expect(await query(external.DATABASE_URL, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual(
      [],
    );
    await spawnCli(['start', '--empty'], external, { cwd }).printed('is running');
    await expect.poll(() => backupsIn(cwd)).toHaveLength(2);
  } finally {
    await sandbox.close();
  }
});
