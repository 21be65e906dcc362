import { expect, test } from 'vitest';
import { requeueStuckAttempts } from '@/lib/members/attempts/recover';
import { db, pool } from '@/lib/platform/db';
import { adoptOlderBridge } from '@/lib/runs/adopt';
import { prune } from '@/lib/runs/prune';
import { useBridge } from '@/tests/support/bridge';
import { olderBridge } from './support';

useBridge({ worker: false });

const EMAIL = 'morgan@example.com';
const NEWER = '2025-06-01 00:00:00';
const ids = (abc_member_id, mindbody_client_id) => ({
  response_payload: { abc_member_id, mindbody_client_id },
});
const attempts = () => db().intakeAttempt.findMany({ orderBy: { id: 'asc' } });
const everything = () => Promise.all([attempts(), db().event.findMany(), db().adoptedRow.findMany()]);

async function adopt(rows) {
  const { url } = await olderBridge(rows);
  await adoptOlderBridge(url);
  const copied = await everything();
  expect((await adoptOlderBridge(url)).counts).toMatchObject({ unchanged: rows.length });
  expect(await everything()).toEqual(copied);
  return copied[0];
}

test('a row keeps its times, counts and ids, in our spelling', async () => {
  const [attempt] = await adopt([
    {
      club: ' 01001',
      email: ' Morgan@Example.com ',
      attempts_count: 3,
      request_payload: { credentials: { phone: 5185550100 } },
      response_payload: {
        abc_member_id: 42,
        mindbody_client_id: 100000007,
        mindbody_contract_purchase: { ContractId: '101', ClientContractId: 9 },
        mindbody_password_reset_sent: true,
        exemption: 'not ours',
      },
    },
  ]);
  expect(attempt).toMatchObject({
    club: '1001',
    email: EMAIL,
    status: 'mb_success',
    source: 'adopted',
    attemptsCount: 3,
    createdAt: new Date('2025-03-01T23:30:00Z'),
    updatedAt: new Date('2025-03-02T01:00:00Z'),
    requestPayload: { phone: '5185550100', notify: false },
    responsePayload: {
      abc_member_id: '42',
      mindbody_client_id: '100000007',
      mindbody_contract_id: 101,
      mindbody_password_reset_sent: true,
      older_bridge: { exemption: 'not ours' },
    },
  });
  expect(attempt.responsePayload).not.toHaveProperty('exemption');
});

test('a long id is not rounded, and tokens and card numbers are not copied', async () => {
  const source = await olderBridge([
    { email: EMAIL, status: 'mb_failed', error_message: 'Bearer old-token' },
  ]);
  await source.query(`UPDATE intake_attempts SET response_payload =
    '{"mindbody_client_id": 90071992547409931, "sent": {"AccessToken": "old-token", "card": 4111111111111111}}'`);
  await adoptOlderBridge(source.url);
  expect(await attempts()).toMatchObject([{ mindbodyClientId: '90071992547409931' }]);
  expect(JSON.stringify(await everything())).not.toMatch(/old-token|41111111/);
});

test('payloads may be null, of another shape, or JSON inside a string', async () => {
  const payloads = [null, [], 'oops', { mindbody_client_id: ' ' }, '{"mindbody_client_id": "7"}'];
  const copied = await adopt(
    payloads.map((response_payload, n) => ({
      email: `m${n}@example.com`,
      response_payload,
      attempts_count: null,
    })),
  );
  expect(copied.map(({ status, mindbodyClientId }) => [status, mindbodyClientId])).toEqual(
    [null, null, null, null, '7'].map((client) => ['mb_success', client]),
  );
});

test('rows that differ in case, spaces or leading zeros merge, and the enrolled one wins though it is older', async () => {
  expect(
    await adopt([
      { email: 'MORGAN@example.com', status: 'ineligible', updated_at: NEWER, ...ids('relative') },
      { email: 'Morgan@example.com ', attempts_count: 2, ...ids('A', '7') },
      { email: EMAIL, club: '01001', status: 'mb_failed', updated_at: NEWER, ...ids('A', '7') },
      { email: EMAIL, status: 'pending', updated_at: NEWER },
    ]),
  ).toMatchObject([
    { email: EMAIL, status: 'mb_success', abcMemberId: 'A', attemptsCount: 5, problemCode: null },
  ]);
});

test.each([
  ['one email in two cases', 'MORGAN@example.com', 'mb_success'],
  ['two emails', 'former@example.com', 'mb_success'],
  ['a failed second row', 'MORGAN@example.com', 'failed'],
])('one ABC member with two Mindbody clients keeps both in sight: %s', async (_case, email, status) => {
  expect(
    await adopt([
      { email, status, ...ids('A', '8') },
      { email: EMAIL, updated_at: NEWER, ...ids('A', '7') },
    ]),
  ).toMatchObject([
    { status: 'mb_success', abcMemberId: 'A', mindbodyClientId: '7' },
    { problemCode: 'may_hold_contract', abcMemberId: null, mindbodyClientId: '8' },
  ]);
});

test('two emails with one member and client are one attempt, and relatives with one email are two', async () => {
  expect(
    await adopt([
      { email: 'former@example.com', ...ids('A', '7') },
      { email: EMAIL, updated_at: NEWER, ...ids('A', '7') },
      { email: 'MORGAN@example.com', ...ids('B', '8') },
    ]),
  ).toMatchObject([
    { email: EMAIL, status: 'mb_success', abcMemberId: 'A' },
    { email: EMAIL, status: 'mb_success', abcMemberId: 'B' },
  ]);
});

test('an enrolled row takes a missing ABC id only from a row with the same client', async () => {
  const copied = await adopt([
    { email: 'a@example.com', ...ids(null, '7') },
    { email: 'A@example.com', status: 'failed', ...ids('A', '7') },
    { email: 'b@example.com', ...ids(null, '8') },
    { email: 'B@example.com', status: 'ineligible', ...ids('relative') },
  ]);
  expect(copied.map(({ abcMemberId }) => abcMemberId)).toEqual(['A', null]);
});

const OTHER_STATUSES = [
  ...['pending', 'found', 'eligible', 'enqueued', 'upstream_error', 'mb_failed', 'failed', 'suspended', null],
  ...['ineligible', 'member_missing', 'terminated'],
];

test('unfinished and unknown statuses wait for staff, with no job or email, and ended ones are pruned for good', async () => {
  const source = await olderBridge(
    OTHER_STATUSES.map((status) => ({ email: `${status}@example.com`, status })),
  );
  await adoptOlderBridge(source.url);
  await requeueStuckAttempts();
  expect([await db().attemptTask.count(), await db().outboxMail.count()]).toEqual([0, 0]);

  expect(await prune()).toMatchObject({ attempts: 3 });
  await adoptOlderBridge(source.url);
  expect((await attempts()).map(({ problemCode }) => problemCode)).toEqual(Array(9).fill('left_unfinished'));
});

test('a row of any other status with a client is listed for staff, and never pruned', async () => {
  await adopt(
    OTHER_STATUSES.map((status, n) => ({ email: `${status}@example.com`, status, ...ids(null, n + 1) })),
  );
  await prune();
  expect((await attempts()).map(({ problemCode }) => problemCode)).toEqual(
    Array(12).fill('may_hold_contract'),
  );
});

test('a client who is enrolled through another club is not offered for ending', async () => {
  expect(
    await adopt([
      { email: EMAIL, club: '1002', status: 'ineligible', updated_at: NEWER, ...ids('B', '7') },
      { email: EMAIL, ...ids('A', '7') },
    ]),
  ).toMatchObject([{ status: 'mb_success' }, { status: 'ineligible', problemCode: null }]);
});

test('a later run brings what the older bridge has done since, and never un-enrolls', async () => {
  const source = await olderBridge([
    { email: 'a@example.com', ...ids('A', '7') },
    { email: 'b@example.com', status: 'enqueued', attempts_count: 2, ...ids('B') },
  ]);
  await adoptOlderBridge(source.url);
  await source.query(`
    UPDATE intake_attempts SET status = 'ineligible' WHERE id = 0;
    UPDATE intake_attempts SET status = 'mb_success', attempts_count = 3,
      response_payload = response_payload || '{"mindbody_client_id": "8"}' WHERE id = 1`);
  expect((await adoptOlderBridge(source.url)).counts).toMatchObject({ merged: 2 });
  expect(await attempts()).toMatchObject([
    { status: 'mb_success', attemptsCount: 1 },
    { status: 'mb_success', attemptsCount: 3, mindbodyClientId: '8', problemCode: null },
  ]);
});

test('two runs at once copy a table of several batches once', async () => {
  const rows = Array.from({ length: 600 }, (_, n) => ({
    email: `m${n}@example.com`,
    ...ids(`A${n}`, n + 1),
  }));
  const { url } = await olderBridge(rows);
  await Promise.all([adoptOlderBridge(url), adoptOlderBridge(url)]);
  const totals = await pool().query('SELECT count(*)::int, sum(attempts_count)::int FROM intake_attempts');
  expect(totals.rows).toEqual([{ count: 600, sum: 600 }]);
});

test('the source cannot be written to, even by reading it', async () => {
  const source = await olderBridge([{ email: EMAIL }]);
  await source.query(`
    ALTER TABLE intake_attempts RENAME TO stored;
    CREATE VIEW intake_attempts AS SELECT * FROM stored WHERE nextval('intake_attempts_id_seq') > 0`);
  await expect(adoptOlderBridge(source.url)).rejects.toThrow('read-only transaction');
});
