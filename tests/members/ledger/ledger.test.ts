import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { ledgerCsv } from '@/lib/members/ledger/csv';
import { countNewEntries, exportNewEntries, listExports } from '@/lib/members/ledger/exports';
import { parseLedgerQuery } from '@/lib/members/ledger/query';
import { recordInLedger } from '@/lib/members/ledger/record';
import { db, pool, transaction } from '@/lib/platform/db';
import { sweepToEnd } from '@/lib/runs/sweep/run-to-end';
import { saveSettings } from '@/lib/staff/settings/save';
import { forget } from '@/lib/vendors/upstream/single-flight-cache';
import { ADMIN, useBridge } from '@/tests/support/bridge';

const bridge = useBridge({ worker: false });

const ALWAYS = { from: '2000-01-01', to: '2999-12-31' };
const download = async (query) => Buffer.from(await (await ledgerCsv(parseLedgerQuery(query))).arrayBuffer());
const rowsOf = async (query) => parse(await download(query), { bom: true, columns: true });
const makeExport = () => exportNewEntries(ADMIN.email);

let serial = 0;
function addEntry(fields = {}, client = db()) {
  serial += 1;
  const data = {
    key: `${serial}`,
    kind: 'bought',
    club: '1001',
    mindbodyClientId: `${serial}`,
    contractId: 101,
  };
  return client.ledgerEntry.create({ data: { ...data, ...fields } });
}

test('a contract counts once when bought and once when ended, though it has two rows and replies are lost', async () => {
  await bridge.startWorker();
  for (const endpoint of ['sale/purchasecontract', 'client/terminatecontract'])
    bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint, when: 'after', drop: true, times: 1 });
  const { id, member, client } = await bridge.enroll({ email: 'morgan@example.com' });
  bridge.sandbox.abc.cancelMember(member.memberId);
  await sweepToEnd({ dryRun: false, onProgress() {} });
  await bridge.settled(id, 'terminated');

  expect(bridge.sandbox.mindbody.terminations).toHaveLength(2);
  const same = {
    Club: 'Downtown',
    Member: 'Morgan Monthly',
    'Mindbody client id': client.Id,
    Amount: '0.00',
  };
  expect(await rowsOf(ALWAYS)).toMatchObject([
    { ...same, Event: 'Bought', 'ABC member id': member.memberId, 'Contract id': '101' },
    { ...same, Event: 'Ended' },
  ]);
});

test('a purchase whose receipt names no row is counted once, and so is the next after an ending', async () => {
  const { id } = await db().intakeAttempt.create({ data: { club: '1001', email: 'morgan@example.com' } });
  const entry = { attemptId: id, client: { id: '7', uniqueId: 7 }, contractId: 101 };
  const bought = { ...entry, kind: 'bought', rowId: null };
  for (const report of [bought, bought, { ...entry, kind: 'ended', rowId: 2 }, bought, bought])
    await recordInLedger(db(), report);
  expect(await countNewEntries()).toEqual({ bought: 2, ended: 1 });
});

test('days are the studio’s, both ends included, across a change of the clocks', async () => {
  for (const [at, fields] of [
    ['2026-11-01T03:59:59Z'],
    ['2026-11-01T04:00:00Z', { amountCents: 1250 }],
    ['2026-11-01T12:00:00Z', { club: '1002' }],
    ['2026-11-02T04:59:59Z', { kind: 'ended' }],
    ['2026-11-02T05:00:00Z'],
  ])
    await addEntry({ occurredAt: new Date(at), ...fields });
  const day = { from: '2026-11-01', to: '2026-11-01' };

  expect((await rowsOf(day)).map((row) => `${row.Date} ${row.Time}`)).toEqual([
    '2026-11-01 00:00:00',
    '2026-11-01 07:00:00',
    '2026-11-01 23:59:59',
  ]);
  expect((await rowsOf({ ...day, to: '2026-11-02', layout: 'summed' })).map(Object.values)).toEqual([
    ['2026-11-01', '1001', 'Downtown', '1', '1', '12.50'],
    ['2026-11-01', '1002', 'Lakeside', '1', '0', '0.00'],
    ['2026-11-02', '1001', 'Downtown', '1', '0', '0.00'],
  ]);
  expect(await countNewEntries()).toEqual({ bought: 4, ended: 1 });
});

test('Excel reads the file as UTF-8 and finds no formula in it', async () => {
  for (const memberName of ['=1+1', '+1', '-1', '@SUM(A1)', 'Zoë "Z", Jr;\n=2'])
    await addEntry({ memberName });
  expect([...(await download(ALWAYS)).subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect((await rowsOf(ALWAYS)).map((row) => row.Member)).toEqual([
    "'=1+1",
    "'+1",
    "'-1",
    "'@SUM(A1)",
    'Zoë "Z", Jr;\n=2',
  ]);
});

test.each(['itemized', 'summed'])(
  'a past %s export is the same file after entries and settings change',
  async (layout) => {
    await addEntry({ occurredAt: new Date('2026-06-01T01:00:00Z') });
    const query = { export: await makeExport(), layout };
    const first = await download(query);
    expect(first.toString()).toMatch(/2026-05-31.*Downtown/);

    await addEntry();
    await makeExport();
    await saveSettings(ADMIN, { clubs: '1001:Renamed' });
    bridge.configure({ MBO_TIME_ZONE: 'Asia/Tokyo' });
    expect(await download(query)).toEqual(first);
  },
);

test('an entry that commits after a later one was exported goes into the next export', async () => {
  const { early, late, first } = await transaction(async (tx) => ({
    early: await addEntry({}, tx),
    late: await addEntry(),
    first: await makeExport(),
  }));
  expect(await rowsOf({ export: first })).toMatchObject([{ Entry: `${late.id}` }]);
  expect(await rowsOf({ export: await makeExport() })).toMatchObject([{ Entry: `${early.id}` }]);
});

test('of two exports made at once, one takes the entries and no empty one is left', async () => {
  await addEntry();
  const results = await Promise.allSettled([makeExport(), makeExport()]);
  expect(results.flatMap(({ reason }) => reason?.message ?? [])).toEqual([
    'Nothing was bought or ended since the last export.',
  ]);
  expect(await listExports(1)).toMatchObject({ total: 1, exports: [{ bought: 1, exportedBy: ADMIN.email }] });
});

test('exports that race each other and new entries hold every entry exactly once', async () => {
  await pool().query(`
    INSERT INTO ledger_entries (key, kind, club, mindbody_client_id, contract_id)
    SELECT 'old' || n, 'bought', '1001', n, 101 FROM generate_series(1, 4000) n`);
  const downloaded = [];
  const exportAndDownload = async () => {
    const id = await makeExport().catch(
      (error) => void expect(error.message).toContain('Nothing was bought'),
    );
    if (id) downloaded.push(...(await rowsOf({ export: id })).map((row) => Number(row.Entry)));
  };
  const repeat = async (times, work) => {
    for (let done = 0; done < times; done += 1) await work();
  };
  const write = () => transaction((tx) => addEntry({}, tx));
  await Promise.all([
    repeat(100, write),
    repeat(100, write),
    repeat(20, exportAndDownload),
    repeat(20, exportAndDownload),
  ]);
  await exportAndDownload();

  expect(downloaded.toSorted((a, b) => a - b)).toEqual(Array.from({ length: 4200 }, (_, index) => index + 1));
});

test('Mindbody is needed for the time zone only once', async () => {
  const outage = () => bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint: 'site/sites', status: 400 });
  await addEntry();
  const first = outage();
  await expect(makeExport()).rejects.toThrow('needs the studio’s time zone');
  first.remove();
  await download(ALWAYS);

  outage();
  forget();
  expect(await rowsOf({ export: await makeExport() })).toHaveLength(1);
});

test.each([
  [{ from: '2026-02-30', to: '2026-03-01' }, 'Enter the first day'],
  [{ from: '0000-01-01', to: '2026-03-01' }, 'Enter the first day'],
  [{ from: '2026-03-02', to: '2026-03-01' }, 'before the first'],
  [{ ...ALWAYS, layout: 'pivot' }, 'itemized or summed'],
  [{ export: '7' }, 'no such export'],
  [{ export: '99999999999' }, 'no such export'],
])('%j is refused', async (query, message) => {
  await expect(download(query)).rejects.toThrow(message);
});
