import { expect, test } from 'vitest';
import { db } from '@/lib/platform/db';
import { runJson, runsJson } from '@/lib/staff/runs-api/json';
import { UserError } from '@/lib/values/errors';
import { useBridge } from '../support/bridge';

useBridge({ worker: false });

const query = (text = '') => new URLSearchParams(text);

function addRuns(count) {
  const kinds = ['sweep', 'ending', 'roster'];
  const data = Array.from({ length: count }, (_, n) => ({
    kind: kinds[n % 3],
    status: 'finished',
    startedBy: 'bridge',
  }));
  return db().run.createMany({ data });
}

async function followPages(read, text) {
  const pages = [await read(query(text))];
  while (pages.at(-1).next) pages.push(await read(new URL(pages.at(-1).next).searchParams));
  return pages;
}

test('runs of every kind come newest first, 50 a page, each once', async () => {
  await addRuns(120);
  const pages = await followPages(runsJson);
  expect(pages.map(({ runs, total }) => [runs.length, total])).toEqual([
    [50, 120],
    [50, 120],
    [20, 120],
  ]);
  expect(pages.flatMap(({ runs }) => runs.map(({ id }) => id))).toEqual(
    Array.from({ length: 120 }, (_, n) => 120 - n),
  );
  expect((await runsJson(query('per_page=100'))).runs).toHaveLength(100);
  expect(await runsJson(query('page=4'))).toMatchObject({ runs: [], total: 120, next: null });
});

test('the next link keeps the filter, and a full last page has none', async () => {
  await addRuns(12);
  const pages = await followPages(runsJson, 'kind=roster&status=finished&per_page=2');
  expect(pages.map(({ runs }) => runs.map(({ id }) => id))).toEqual([
    [12, 9],
    [6, 3],
  ]);
  expect((await runsJson(query('status=running'))).total).toBe(0);
});

test('a run has its counts, and its items are filtered and paged', async () => {
  await addRuns(3);
  const item = (n) => ({
    runId: 1,
    club: n % 2 ? '0123' : '1002',
    outcome: n < 6 ? 'failed' : 'kept',
    name: `M${n}`,
  });
  await db().runItem.createMany({
    data: [...Array.from({ length: 60 }, (_, n) => item(n)), { runId: 3, outcome: 'enrolled', rowNumber: 2 }],
  });

  const whole = await runJson('1', query());
  expect(whole).toMatchObject({ total: 60, run: { item_count: 60, outcomes: { failed: 6, kept: 54 } } });
  expect(whole.items).toHaveLength(50);
  const pages = await followPages((each) => runJson('1', each), 'outcome=failed&club=123&per_page=2');
  expect(pages.map(({ items }) => items.map(({ name }) => name))).toEqual([['M1', 'M3'], ['M5']]);
  expect(await runJson('3', query('outcome=enrolled'))).toMatchObject({
    run: { panel_url: 'http://localhost:3000/admin/imports/3' },
    items: [{ row_number: 2, panel_url: null }],
  });
  for (const id of ['4', '0', 'x', '1.0', '99999999999']) expect(await runJson(id, query())).toBeNull();
});

test.each([
  ['per_page=101', 'per_page must be a whole number from 1 to 100.'],
  ['per_page=0', 'per_page must be'],
  ['page=-1', 'page must be'],
  ['page=', 'page must be'],
  ['page=1e30', 'page must be'],
  ['page=1&page=2', 'page must be given only once.'],
  ['limit=5', '“limit” is not a parameter here.'],
  ['outcome=enrolled', 'outcome must be one of pending,'],
  ['club=%00', 'club must be a club’s number.'],
])('?%s is refused by name', async (text, message) => {
  await addRuns(1);
  const error = await runJson('1', query(text)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toContain(message);
});
