import { expect, test } from 'vitest';
import { STATUSES } from '@/lib/members/attempts/status';
import { db } from '@/lib/platform/db';
import { requeueStuckRuns } from '@/lib/runs/engine/advance';
import { prune } from '@/lib/runs/prune';
import { nextSweepAt, startSweep, startSweepIfDue } from '@/lib/runs/sweep/start';
import { useBridge } from '@/tests/support/bridge';
import { seedEnrolled, sweep } from './support';

const bridge = useBridge({ worker: false });
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);
const pastRun = (days, more) =>
  db().run.create({
    data: {
      kind: 'sweep',
      status: 'finished',
      startedBy: 'test',
      createdAt: daysAgo(days),
      finishedAt: daysAgo(days),
      ...more,
    },
  });
const statuses = async () => (await db().run.findMany({ orderBy: { id: 'asc' } })).map((run) => run.status);

test('a sweep is not due before 14 days have passed', async () => {
  const { createdAt } = await pastRun(13.9);
  await startSweepIfDue();

  expect(await statuses()).toEqual(['finished']);
  expect((await nextSweepAt()) - createdAt).toBe(14 * 86_400_000);
});

test('a worker makes up one missed sweep when it starts; a preview does not count', async () => {
  await pastRun(45);
  await pastRun(1, { dryRun: true });
  await bridge.startWorker();

  await expect.poll(statuses).toEqual(['finished', 'finished', 'finished']);
  expect(await db().$queryRaw`SELECT name FROM pgboss.schedule ORDER BY name`).toEqual([
    { name: 'backup' },
    { name: 'prune' },
    { name: 'schedule-sweep' },
  ]);
});

test('two sweeps never run at once, and the command finishes the one under way', async () => {
  await seedEnrolled(bridge.sandbox, 2);
  const started = await Promise.all([1, 2, 3].map(() => startSweep('test', { dryRun: false })));
  expect(started.filter(Boolean)).toHaveLength(1);
  await expect(sweep({ dryRun: true })).rejects.toThrow('already running');

  expect((await sweep()).summary).toMatch(/^checked=2 /);
  expect(await statuses()).toEqual(['finished']);
});

test('a run whose job was lost is resumed', async () => {
  await startSweep('test', { dryRun: false });
  await db().$executeRaw`DELETE FROM pgboss.job`;

  await requeueStuckRuns();
  await bridge.startWorker();
  await expect.poll(statuses).toEqual(['finished']);
});

test('pruning removes only ended attempts, 90 days after their last change', async () => {
  const row = (status, days) => ({
    club: '1001',
    email: `${status}-${days}@example.com`,
    status,
    createdAt: daysAgo(400),
    updatedAt: daysAgo(days),
  });
  await db().intakeAttempt.createMany({
    data: STATUSES.flatMap((status) => [row(status, 89), row(status, 91)]),
  });

  expect((await prune()).attempts).toBe(3);
  const old = await db().intakeAttempt.findMany({ where: { updatedAt: { lt: daysAgo(90) } } });
  expect(STATUSES.filter((status) => !old.some((attempt) => attempt.status === status))).toEqual([
    'member_missing',
    'ineligible',
    'terminated',
  ]);
});

test('pruning blanks vendor bodies after 48 hours, and keeps runs that wait for staff', async () => {
  const call = (days) => ({
    vendor: 'abc',
    method: 'GET',
    endpoint: 'members',
    durationMs: 1,
    requestBody: 'a',
    responseBody: 'b',
    createdAt: daysAgo(days),
  });
  await db().vendorCall.createMany({ data: [call(1.9), call(2.1)] });
  for (const status of ['finished', 'waiting', 'finished_with_errors', 'finished'])
    await pastRun(100, { status });

  await prune();
  expect(await db().vendorCall.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
    { responseBody: 'b' },
    { requestBody: null, responseBody: null },
  ]);
  expect(await statuses()).toEqual(['waiting', 'finished_with_errors', 'finished']);
});
