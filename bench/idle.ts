import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { clusterIn, clusterUrl } from '@/cli/postgres/cluster';
import { runningServer } from '@/cli/postgres/server';
import { startCli } from '@/tests/support/processes';
import { type Benchmark, count } from './figure';
import { treeMegabytes } from './memory';
import { Rig } from './rig';
import { panelLoader } from './sign-in';

const HOST_MEGABYTES = 512;
const IDLE_MS = 60_000;

export const idleMemory: Benchmark = async () => {
  await using rig = await Rig.open();
  const { DATABASE_URL: _external, ...env } = rig.env;
  const bridge = await startCli('start', env);
  const cluster = clusterIn(path.join(bridge.cwd, '.data', 'live'));
  const postgres = runningServer(cluster);
  if (!bridge.pid || !postgres) throw new Error('The embedded database is not running.');

  // A bridge that has never been used has not loaded its pages yet.
  rig.url = bridge.url;
  await Promise.all(rig.addMembers(10).map((member) => rig.submit(member)));
  const load = await panelLoader(bridge.url, { ...env, DATABASE_URL: clusterUrl(cluster, postgres.port) });
  for (const page of ['/', '/admin', '/admin/members', '/admin/members/1', '/admin/runs']) await load(page);
  await sleep(IDLE_MS);

  const [all, database] = [treeMegabytes(bridge.pid), treeMegabytes(postgres.pid)];
  return [
    {
      name: 'Memory when idle after use, with the embedded database',
      measured: `${count(all)} MB`,
      baseline: `the database alone: ${count(database)} MB`,
      target: `fits ${HOST_MEGABYTES} MB`,
      holds: all < HOST_MEGABYTES,
    },
  ];
};
