import { parse } from 'csv-parse/sync';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { db, pool } from '@/lib/platform/db';
import { exportMembers } from '@/lib/staff/desk/export';
import { encodeCursor, parseAttemptId, parseSearch, SORTS } from '@/lib/staff/search/params';
import { DESK, useBridge } from '@/tests/support/bridge';
import { auditOf, insertAttempts, list, searchOf } from '../desk/support';

useBridge({ worker: false });

const emailsOf = async (params) => (await list(params)).rows.map(({ email }) => email.split('@')[0]).sort();
const idsOf = ({ rows }) => rows.map(({ id }) => id);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

async function everyPage(params) {
  const pages = [await list(params)];
  while (pages.at(-1).next) pages.push(await list({ ...params, page: pages.at(-1).next }));
  return pages;
}

test('filters combine, and days are those of the zone given', async () => {
  await insertAttempts([
    { email: 'a@example.com', at: '2026-03-08T04:59:59Z' },
    { email: 'b@example.com', at: '2026-03-08T05:00:00Z', club: '1002' },
    { email: 'c@example.com', at: '2026-03-09T03:59:59Z', status: 'mb_failed', problem: 'mindbody_refused' },
    { email: 'd@example.com', at: '2026-03-09T04:00:00Z', problem: 'charged', club: '1002' },
  ]);
  expect(await emailsOf({ status: 'mb_success' })).toEqual(['a', 'b', 'd']);
  expect(await emailsOf({ club: '01002' })).toEqual(['b', 'd']);
  expect(await emailsOf({ problem: 'any' })).toEqual(['c', 'd']);
  expect(await emailsOf({ problem: 'charged' })).toEqual(['d']);
  expect(await emailsOf({ problem: 'any', club: '1001', q: 'example' })).toEqual(['c']);
  // The day on which New York's clocks go forward has 23 hours.
  expect(await emailsOf({ from: '2026-03-08', to: '2026-03-08', tz: 'America/New_York' })).toEqual([
    'b',
    'c',
  ]);
  expect(await emailsOf({ from: '2026-03-08', to: '2026-03-08', tz: 'UTC' })).toEqual(['a', 'b']);
});

test.each([
  ['YOUNG', ['joann']],
  ['young jo', ['joann']],
  ['ng', ['ann']],
  ['élo', ['ann']],
  ['ann@example', ['ann', 'joann']],
  ['Ann@Example.com', ['ann']],
  ['abc123', ['ann']],
  ['abc12', ['ann', 'joann']],
  ['100000042', ['joann']],
  ['postal code is not', ['error']],
  ['needle', ['long']],
  ['50%', ['error']],
  ['y%g', []],
  ['you_g', []],
  ['y.', []],
  ['c:\\temp', ['error']],
  ['(a', []],
  ['a[', []],
  ['%', []],
  ["'; DROP TABLE events; --", []],
  ['ann\0', []],
])('searching for %j finds %j', async (q, expected) => {
  await insertAttempts([
    { email: 'ann@example.com', name: 'Élodie Ng', abc: 'abc123' },
    { email: 'joann@example.com', name: 'Jo Young', abc: 'abc1234', client: '100000042' },
    { email: 'error@example.com', error: 'The postal code is not valid: 50% of C:\\temp.' },
    {
      email: 'long@example.com',
      error: `${times(3000, (i) => String.fromCodePoint(0x20000 + i * 7)).join('')} needle`,
    },
  ]);
  expect(await emailsOf({ q })).toEqual(expected);
});

test('in every order, paging meets each row once, forwards and back', async () => {
  const attempts = times(130, (i) => ({
    email: `m${i}@example.com`,
    name: `name${(i * 7) % 10}`,
    club: `100${(i % 2) + 1}`,
    status: ['terminated', 'ineligible', 'mb_success'][i % 3],
    // Ties, and times that differ by less than JavaScript can hold.
    at: `2026-01-01T00:00:00.00000${(i * 3) % 7}Z`,
  }));
  const stored = (await insertAttempts(attempts)).map((id, i) => ({ ...attempts[i], id }));

  for (const sort of SORTS)
    for (const params of [
      { sort, dir: 'asc' },
      { sort, dir: 'desc' },
      { sort, dir: 'asc', q: 'example' },
    ]) {
      const key = (row) => `${row[sort === 'member' ? 'name' : sort]} ${row.at} ${1000 + row.id}`;
      const expected = stored.toSorted((a, b) => (key(a) < key(b) ? -1 : 1)).map(({ id }) => id);
      if (params.dir === 'desc') expected.reverse();

      const pages = await everyPage(params);
      expect(pages.flatMap(idsOf)).toEqual(expected);
      expect(pages.map(({ offset, total, capped }) => [offset, total, capped])).toEqual(
        [0, 50, 100].map((offset) => [offset, 130, false]),
      );
      expect(await list({ ...params, page: pages[2].previous })).toEqual(pages[1]);
      expect([pages[0].previous, pages[1].previous]).toEqual([null, '']);
    }
});

test('a page whose rows have all gone leads to the first', async () => {
  await insertAttempts(times(51, (i) => ({ email: `m${i}@example.com` })));
  const { next } = await list();
  await db().intakeAttempt.delete({ where: { id: 1 } });
  expect(await list({ page: next })).toMatchObject({ offset: 0, total: 50, next: null, previous: null });
});

test('in a long list counts are capped, and words are found however far down they lie', async () => {
  const ids = await insertAttempts(
    times(1400, (i) => ({
      email: `m${i}@x.example`,
      name: i < 70 || i > 1389 ? 'Old Timer' : i % 15 ? null : 'Now Andthen',
    })),
  );
  expect(await list()).toMatchObject({ total: 1000, capped: true });
  expect(await list({ q: 'example' })).toMatchObject({ total: 1000, capped: true });
  expect(await list({ q: 'nobody' })).toMatchObject({ rows: [], total: 0, capped: false });

  const oldTimers = await everyPage({ q: 'timer' });
  expect(oldTimers[0]).toMatchObject({ total: 80, capped: false });
  expect(oldTimers.flatMap(idsOf)).toEqual([...ids.slice(0, 70), ...ids.slice(-10)].reverse());
  const scattered = await everyPage({ q: 'andthen' });
  expect(scattered[0]).toMatchObject({ total: 88, capped: false });
  expect(scattered.flatMap(idsOf)).toHaveLength(88);
});

test.each([
  ['Morgan', 'asc'],
  ['Zed', 'asc'],
  ['Abe', 'desc'],
])('by name, the common name %s is found in order wherever it stands (%s)', async (word, dir) => {
  const filler = { Morgan: 'Blake', Zed: 'Blake', Abe: 'Yan' }[word];
  const alsoCalled = ['1', 'Aa', 'Lee', 'M', 'Mary', 'Mz', 'N', 'Zz', 'Élodie'].map(
    (first) => `${first} ${word}`,
  );
  const names = [...times(100, () => filler), ...times(1020, (i) => `${word} ${i}`), ...alsoCalled];
  await insertAttempts(names.map((name, i) => ({ email: `m${i}@x.example`, name })));

  const { rows } = await pool().query(
    `SELECT id FROM intake_attempts WHERE member_name LIKE $1 ORDER BY sort_name ${dir}`,
    [`%${word}%`],
  );
  expect(rows).toHaveLength(1029);
  expect((await everyPage({ q: word, sort: 'member', dir })).flatMap(idsOf)).toEqual(idsOf({ rows }));
});

test('nonsense in the address is named and ignored', async () => {
  const page = encodeCursor({ towards: 'next', offset: 0, id: 2 ** 31, updatedAt: 'soon', text: '' });
  const nonsense = {
    q: 'x'.repeat(201),
    status: 'constructor',
    club: '1 OR 1',
    problem: '__proto__',
    from: '0000-01-01',
    to: '2026-02-30',
    tz: '+05:00',
    sort: 'id; --',
    dir: 'up',
    page,
  };
  expect(parseSearch(nonsense)).toEqual({ search: {}, params: {}, ignored: Object.keys(nonsense) });
  expect(parseSearch({ status: ['failed', 'pending'] }).search).toEqual({ status: 'failed' });
  expect(['7', '0', '-1', '1e3', '2147483648', 'x', null].map(parseAttemptId)).toEqual([
    7,
    ...times(6, () => null),
  ]);
});

test('no search text or zone makes the query fail', async () => {
  await insertAttempts([{ email: 'a@example.com' }]);
  const text = fc.oneof(
    fc.string({ maxLength: 6 }),
    fc.string({ unit: 'binary' }),
    fc.stringMatching(/^[a-zİß1][ -~]{0,3}$/),
  );
  const tz = fc.constantFrom(...Intl.supportedValuesOf('timeZone'));
  await fc.assert(
    fc.asyncProperty(
      text,
      tz,
      async (q, zone) => (await list({ q, tz: zone, from: '2020-01-01' })).total <= 1,
    ),
    { numRuns: 400 },
  );
});

test('the export holds every match once, with no cell that Excel would run, and is audited', async () => {
  await insertAttempts([
    { email: 'sly@example.com', name: '=1+1', error: '@SUM(A1)\r\n"quoted"', at: '2026-03-04T20:40:00Z' },
    { email: 'elsewhere@example.com', club: '1002' },
    ...times(2000, (i) => ({ email: `m${i}@example.com` })),
  ]);
  const response = await exportMembers(
    DESK,
    searchOf({ club: '1001', q: 'example', tz: 'America/New_York' }),
  );
  const chunks = await Array.fromAsync(response.body);
  const rows = parse(Buffer.concat(chunks), { bom: true, columns: true });

  expect(chunks.length).toBeGreaterThan(2);
  expect([rows.length, new Set(rows.map(({ Email }) => Email)).size]).toEqual([2001, 2001]);
  expect(rows[0]).toMatchObject({
    Name: "'=1+1",
    Club: 'Downtown',
    Status: 'Enrolled',
    Error: `'@SUM(A1)\r\n"quoted"`,
    'Last change (America/New_York)': '2026-03-04 15:40:00',
  });
  expect(await auditOf(null)).toEqual(['Exported the members list (club 1001, a search).']);
});
