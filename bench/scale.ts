import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { runCli, spawnCli, workFolder } from '@/tests/support/processes';
import { seedEnrolled } from './enrolled';
import { type Benchmark, count, type Figure, seconds, timed, times } from './figure';
import { peakMegabytes } from './memory';
import { LIMITS_LIFTED, Rig } from './rig';

/** Sets the scene for this many members, and returns the command with what it must print. */
type Prepare = (rig: Rig, size: number) => Promise<{ args: string[]; prints: string }>;

const CLUBS = ['1001', '1002', '1003', '1004', '1005'];

export const sweepAtScale: Benchmark = async () => {
  const { figures, abcCalls } = await compare('Sweep', 2000, async (rig, size) => {
    for (const club of CLUBS) rig.sandbox.abc.addClub(club, `Club ${club}`);
    rig.env.CLUBS = CLUBS.join(',');
    await seedEnrolled(rig, size, CLUBS);
    // Any command gives these attempts their people, as an upgrade does once.
    await runCli(['prune'], rig.env);
    return { args: ['sweep'], prints: `checked=${size} terminated=${size / 100} errors=0` };
  });
  const calls = {
    name: 'Sweep of 20,000 in 5 clubs, ABC calls',
    measured: `${abcCalls}`,
    baseline: '200 by id alone',
    target: 'at most 60',
    holds: abcCalls <= 60,
  };
  return [calls, ...figures];
};

export const fullReadAtScale: Benchmark = async () =>
  (
    await compare('Full read', 5000, async (rig, size) => {
      rig.addMembers(size);
      return { args: ['sync', '--full'], prints: 'errors=0' };
    })
  ).figures;

export const importAtScale: Benchmark = async () =>
  (
    await compare('Import', 500, async (rig, size) => {
      const file = path.join(workFolder(), 'roster.csv');
      const rows = rig
        .addMembers(size)
        .map(({ firstName, lastName, email }) => `"${lastName}, ${firstName}",${email}`);
      writeFileSync(file, ['Member Name,Email', ...rows].join('\n'));
      return { args: ['import', file, '--club', '1001'], prints: `enrolled=${size}` };
    })
  ).figures;

async function compare(
  name: string,
  size: number,
  prepare: Prepare,
): Promise<{ figures: Figure[]; abcCalls: number }> {
  const [small, large] = [await measure(size, prepare), await measure(10 * size, prepare)];
  const [time, memory] = [large.wallMs / small.wallMs, large.megabytes / small.megabytes];
  const figures = [
    {
      name: `${name} of ${count(10 * size)}, time`,
      measured: `${times(time)} (${seconds(large.wallMs)})`,
      baseline: `of ${count(size)}: ${seconds(small.wallMs)}`,
      target: 'at most 12×',
      holds: time <= 12,
    },
    {
      name: `${name} of ${count(10 * size)}, peak memory`,
      measured: `${times(memory)} (${count(large.megabytes)} MB)`,
      baseline: `of ${count(size)}: ${count(small.megabytes)} MB`,
      target: 'at most 1.5×',
      holds: memory <= 1.5,
    },
  ];
  return { figures, abcCalls: large.abcCalls };
}

async function measure(
  size: number,
  prepare: Prepare,
): Promise<{ wallMs: number; megabytes: number; abcCalls: number }> {
  await using rig = await Rig.open({
    ...LIMITS_LIFTED,
    ELIGIBILITY_SUSPEND_DELAY_MS: '0',
    MEMBER_EMAILS: 'false',
  });
  rig.sandbox.calls.limit = 0;
  // Any command migrates the database, which is not to be timed.
  await runCli(['prune'], rig.env);
  const { args, prints } = await prepare(rig, size);

  const command = spawnCli(args, rig.env);
  let megabytes = 0;
  const watch = setInterval(() => {
    megabytes = Math.max(megabytes, peakMegabytes(command.pid ?? 0));
  }, 50);
  const wallMs = await timed(() => command.exited);
  clearInterval(watch);
  if (!command.output.stdout.includes(prints))
    throw new Error(`${args[0]} failed:\n${command.output.stderr}`);
  return { wallMs, megabytes, abcCalls: rig.sandbox.calls.count('abc') };
}
