import { expect, test } from 'vitest';
import { db, pool } from '@/lib/platform/db';
import { callsThisMonth, enrollmentsByClub, enrollmentsOverTime } from '@/lib/staff/overview/figures';
import { useBridge } from '@/tests/support/bridge';

const ZONE = 'Pacific/Auckland';

useBridge({ worker: false, env: { MBO_TIME_ZONE: ZONE } });

const startOf = async (period) =>
  (await pool().query('SELECT date_trunc($1, now(), $2) AS start', [period, ZONE])).rows[0].start;
const justBefore = (moment) => new Date(moment.getTime() - 1);
const daysAgo = (days) => new Date(Date.now() - days * 86_400_000);

function addAttempts(rows) {
  const data = rows.map((row, n) => ({
    club: '1001',
    email: `m${n}@example.com`,
    status: 'mb_success',
    ...row,
  }));
  return db().intakeAttempt.createMany({ data });
}

test.each([
  ['day', 30],
  ['week', 12],
  ['month', 12],
])('a %s begins at the studio’s midnight, and an empty one has a bar too', async (period, length) => {
  const start = await startOf(period);
  await addAttempts(
    [start, start, justBefore(start), daysAgo(400), null].map((enrolledAt) => ({ enrolledAt })),
  );
  const bars = await enrollmentsOverTime(period);
  expect(bars.map(({ enrolled }) => enrolled)).toEqual([...Array(length - 2).fill(0), 1, 2]);
  expect(bars.at(-1).startsOn).toBe(start.toLocaleDateString('en-CA', { timeZone: ZONE }));
});

test('a club counts only those who are enrolled now', async () => {
  await addAttempts([
    { enrolledAt: daysAgo(29) },
    { enrolledAt: daysAgo(31) },
    { enrolledAt: daysAgo(1), status: 'terminated' },
    { club: '1002' },
  ]);
  expect(await enrollmentsByClub()).toEqual([
    { club: '1001', enrolled: 2, recent: 1 },
    { club: '1002', enrolled: 1, recent: 0 },
  ]);
});

test('calls are counted by vendor from the first of the month', async () => {
  const start = await startOf('month');
  const call = (vendor, createdAt) => ({ vendor, createdAt, method: 'GET', endpoint: 'any', durationMs: 1 });
  await db().vendorCall.createMany({
    data: [call('abc', start), call('abc', justBefore(start)), call('mindbody', start), call('mindbody')],
  });
  expect(await callsThisMonth()).toEqual({ abc: 1, mindbody: 2 });
});

test('a small count is always fresh, and a large one is reused', async () => {
  const addCalls = (count) =>
    pool().query(
      `INSERT INTO vendor_calls (vendor, method, endpoint, duration_ms) SELECT 'abc', 'GET', 'any', 1 FROM generate_series(1, $1)`,
      [count],
    );
  const seen = [];
  for (const count of [1, 4999, 1]) {
    await addCalls(count);
    seen.push((await callsThisMonth()).abc);
  }
  expect(seen).toEqual([1, 5000, 5000]);
});
