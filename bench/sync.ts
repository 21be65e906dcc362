import { setTimeout as sleep } from 'node:timers/promises';
import { runCli } from '@/tests/support/processes';
import { type Benchmark, seconds, timed } from './figure';
import { Rig } from './rig';

const INTERVAL_MS = 60_000;

/** The worst case: the member joins just after a sync has read their club. */
export const changeToContract: Benchmark = async () => {
  await using rig = await Rig.open({ ENROLL_MODE: 'automatic', SYNC_INTERVAL_MINUTES: '1' });
  rig.addMembers(1000);
  await rig.start('start');
  await runCli(['sync'], rig.env);

  const waitMs = await timed(async () => {
    rig.addMember();
    while (rig.sandbox.mindbody.purchases.length === 0) await sleep(100);
  });
  return [
    {
      name: 'A change in ABC to a contract in Mindbody',
      measured: seconds(waitMs),
      baseline: `the interval: ${seconds(INTERVAL_MS)}`,
      target: 'within the interval and a minute',
      holds: waitMs <= INTERVAL_MS + 60_000,
    },
  ];
};
