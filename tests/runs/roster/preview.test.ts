import { expect, test } from 'vitest';
import { db } from '@/lib/platform/db';
import { correctColumns, discardPreview } from '@/lib/runs/roster/controls';
import { retryFailedItems } from '@/lib/runs/roster/failed-items';
import { progressOf } from '@/lib/runs/roster/progress';
import { resultsCsv } from '@/lib/runs/roster/results';
import { findImport } from '@/lib/runs/roster/run';
import { tidyImports } from '@/lib/runs/roster/tidy';
import { useBridge } from '@/tests/support/bridge';
import { fixture } from './files';
import { ACTOR, fileOf, hasCounts, itemsOf, preview, reaches, start } from './imports';
import { addCrowd, addFixturePeople, LOW_PLAN } from './people';

const bridge = useBridge();
const MORGAN = { email: 'morgan.monthly@example.com', firstName: 'Morgan' };

const rowsOf = async (id) =>
  (await itemsOf(id)).map(({ rowNumber, outcome, reason }) => [rowNumber, outcome, reason]);

async function abcCallsFor(content) {
  bridge.sandbox.calls.clear();
  await preview(content);
  return bridge.sandbox.calls.count('abc');
}

test.each([
  ['a look-up for each row', false],
  ['the club’s list', true],
])(
  'a grouped report matched by %s gives each row its reason, and leaves Mindbody alone',
  async (_, isListed) => {
    await bridge.enroll(MORGAN);
    addFixturePeople(bridge.sandbox);
    if (isListed) await preview();
    bridge.sandbox.calls.clear();

    const id = await preview(fixture('grouped.csv'));
    expect(await rowsOf(id)).toEqual([
      [6, 'already_enrolled', 'They have the membership.'],
      [7, 'would_enroll', expect.stringContaining('$59.99')],
      [8, 'ineligible', expect.stringContaining('$19.99')],
      [9, 'unreadable', 'This row has no email.'],
    ]);
    expect(await progressOf(await findImport(id))).toMatchObject({
      left: 1,
      mindbodyCalls: 5,
      secondsLeft: 1,
    });
    expect(bridge.sandbox.calls.count('abc')).toBe(isListed ? 1 : 4);
    expect(bridge.sandbox.calls.count('mindbody')).toBe(0);
    expect(await db().intakeAttempt.count()).toBe(1);
    expect(await db().rosterMember.count()).toBe(0);
  },
);

test('a file names its own clubs, repeats count once, and a formula stays text in the download', async () => {
  bridge.sandbox.abc.addMember(MORGAN);
  addFixturePeople(bridge.sandbox);
  const id = await preview(fixture('flat.csv'), { club: '' });
  expect(await itemsOf(id)).toMatchObject([
    { club: '1001', outcome: 'would_enroll' },
    { club: '1002', outcome: 'would_enroll', name: 'Robin =2*3' },
    { outcome: 'unreadable', reason: 'The email is not valid.' },
    { outcome: 'repeated', reason: 'The same person as row 2.' },
  ]);

  const hostile = await preview('Name,Email\n=2*3,@sum\n');
  expect(await resultsCsv(await findImport(hostile)).text()).toContain("2,'=2*3,'@sum,1001,Cannot be read");
});

test('strangers, a relative’s email and unknown clubs are told apart', async () => {
  bridge.sandbox.abc.addMember(MORGAN);
  const rows = ['1001,Nell,nell@example.com', `1001,Alex,${MORGAN.email}`, `7777,Morgan,${MORGAN.email}`];
  expect(await rowsOf(await preview(['Club,First Name,Email', ...rows].join('\n')))).toEqual([
    [2, 'not_found', 'ABC has no member with this email at this club.'],
    [3, 'not_found', 'ABC has this email for Morgan Monthly, not for this name.'],
    [4, 'unreadable', 'Club “7777” is not one of the clubs in Settings.'],
  ]);
});

test('a row’s club is understood however it is written, and an unknown name means the chosen club', async () => {
  const cells = [
    '01002',
    '1.002',
    '1 002',
    '"1,002"',
    '1002.0',
    '#1002',
    'LAKESIDE',
    '1002 - Lake Side Gym',
    'Uptown',
    '',
  ];
  const id = await preview(['Club,Email', ...cells.map((cell) => `${cell},nell@example.com`)].join('\n'));
  expect((await itemsOf(id)).map(({ club }) => club)).toEqual([...Array(8).fill('1002'), '1001', '1001']);
});

test('a club is paged, and a row that ABC repeats or a person with two records counts once', async () => {
  Object.assign(bridge.sandbox.abc.options, { maxPageSize: 10, repeatRowsBetweenPages: true });
  const changes = [LOW_PLAN, { email: '  ' }, { firstName: 'M\0' }];
  const crowd = addCrowd(bridge.sandbox, 25, { change: (n) => changes[n] });
  bridge.sandbox.abc.cancelMember(crowd[3].memberId);
  bridge.sandbox.abc.addMember({ email: crowd[4].personal.email, firstName: 'M4', lastName: 'Crowd' });
  await hasCounts(await preview(), { would_enroll: 22, ineligible: 1, unreadable: 1, repeated: 1 });
  expect(bridge.sandbox.calls.count('abc')).toBe(3);
});

test('a file is matched against the list when that takes fewer calls', async () => {
  const crowd = addCrowd(bridge.sandbox, 2500);
  expect(await abcCallsFor(fileOf(crowd.slice(0, 2)))).toBe(4);
  expect(await abcCallsFor(fileOf(crowd))).toBe(3);
  // Now the list is known to take three calls.
  expect(await abcCallsFor(fileOf(crowd.slice(0, 2)))).toBe(3);
  expect(await abcCallsFor(fileOf(crowd.slice(0, 1)))).toBe(2);
});

test('a list that turns out longer than the look-ups is given up, and not tried again', async () => {
  bridge.sandbox.abc.options.maxPageSize = 2;
  const file = fileOf(addCrowd(bridge.sandbox, 60).slice(-6));
  const id = await preview(file);
  await hasCounts(id, { would_enroll: 6 });
  expect(bridge.sandbox.calls.count('abc')).toBe(24);
  expect(await abcCallsFor(file)).toBe(12);
});

test.each([
  ['a club', () => undefined, 1],
  ['a file', fileOf, 8],
])('%s that ABC refuses is a failure to retry, never “not found”', async (_, source, failed) => {
  const crowd = addCrowd(bridge.sandbox, 8);
  bridge.sandbox.abc.options.deniedClubs.add('1001');
  const id = await preview(source(crowd));
  await hasCounts(id, { failed });
  expect((await itemsOf(id))[0].reason).toMatch(/^ABC does not let the bridge read this club/);

  bridge.sandbox.abc.options.deniedClubs.clear();
  await retryFailedItems(ACTOR, id);
  await hasCounts(id, { would_enroll: 8 });
  await reaches(id, 'waiting');
});

test('corrected columns replace the preview, and a bad choice leaves it as it was', async () => {
  bridge.sandbox.abc.addMember(MORGAN);
  const id = await preview(`Email,Other\nwork@example.com,${MORGAN.email}\n`);
  for (const [columns, message] of [
    [{ phone: 1 }, 'Choose the column that holds the email.'],
    [{ email: 2 }, 'no such column'],
    [{ email: Number.NaN }, 'no such column'],
    [{ email: 1, phone: 1 }, 'Email and Phone cannot be the same column.'],
  ]) {
    await expect(correctColumns(ACTOR, id, columns, '1001')).rejects.toThrow(message);
  }
  await hasCounts(id, { not_found: 1 });

  await hasCounts(await correctColumns(ACTOR, id, { email: 1 }, '1001'), { would_enroll: 1 });
  expect(await findImport(id)).toBeNull();
});

test('a choice of columns is remembered for the same headings, and for no others', async () => {
  bridge.sandbox.abc.addMember(MORGAN);
  const under = (header) => `${header}\nwork@example.com,${MORGAN.email}`;
  await correctColumns(ACTOR, await preview(under('Email,Other')), { email: 1 }, '1001');

  const again = await preview(under('EMAIL,OTHER'));
  await hasCounts(again, { would_enroll: 1 });
  expect((await findImport(again)).state.file.notes).toEqual([expect.stringContaining('staff last chose')]);
  await hasCounts(await preview(under('Email,Another')), { not_found: 1 });
});

test('group rows give the club, whether or not one was chosen', async () => {
  const file = 'Name,Email\nClub: 1002\nAnn Lee,a@example.com\nClub: 7777\nBo Poe,b@example.com';
  for (const club of ['', '1001']) {
    expect(await itemsOf(await preview(file, { club }))).toMatchObject([
      { club: '1002' },
      { reason: 'Club “7777” is not one of the clubs in Settings.' },
    ]);
  }
});

test('key tags are found in the club’s list, and enroll their own holder only', async () => {
  const { abc } = bridge.sandbox;
  const holder = (firstName, barcode) =>
    abc.addMember({ email: 'home@example.com', firstName, personal: { barcode } });
  const [, sam] = [holder('Pat', '0041'), holder('Sam', '0042'), holder('Cy', '7'), holder('Di', '007')];
  abc.options.deniedClubs.add('1001');
  const id = await preview('Barcode,First Name\n42,\n41,Lee\n43,\n7,\n0042,Sam');
  await hasCounts(id, { failed: 5 });

  abc.options.deniedClubs.clear();
  await retryFailedItems(ACTOR, id);
  await reaches(id, 'waiting');
  expect(await itemsOf(id)).toMatchObject([
    { outcome: 'would_enroll', abcMemberId: sam.memberId, name: 'Sam Monthly', email: 'home@example.com' },
    { reason: 'ABC has key tag 41 for Pat Monthly, not for this name.' },
    { reason: 'ABC has no active member with key tag 43 at this club.' },
    { outcome: 'not_found', reason: expect.stringContaining('the row does not say which') },
    { outcome: 'repeated' },
  ]);
  await reaches(await start(id), 'finished');
  expect(bridge.sandbox.mindbody.clients.map(({ FirstName }) => FirstName)).toEqual(['Sam']);
});

test.each([
  [undefined, '', 'Choose the club.'],
  [undefined, '9', 'There is no club “9”. The clubs are 1001 (Downtown), 1002 (Lakeside).'],
  [fixture('grouped.csv'), '', 'The file has no club column, so choose the club.'],
  ['Name,Email\n', '1001', 'no members below it'],
])('refusal %# says why and leaves nothing', async (content, club, message) => {
  await expect(preview(content, { club })).rejects.toThrow(message);
  expect(await db().run.count({ where: { kind: 'roster' } })).toBe(0);
});

test('an upload is kept for a day and a preview for a week, and a started import stays', async () => {
  const file = fileOf(addCrowd(bridge.sandbox, 1));
  const [fresh, older, oldest, started] = [
    await preview(file),
    await preview(file),
    await preview(file),
    await preview(file),
  ];
  await reaches(await start(started), 'finished');
  await expect(discardPreview(started)).rejects.toThrow('has been started');
  for (const [id, days] of [
    [older, 2],
    [oldest, 8],
    [started, 8],
  ]) {
    await db().run.update({ where: { id }, data: { createdAt: new Date(Date.now() - days * 86_400_000) } });
  }
  await tidyImports();
  const runs = await db().run.findMany({ where: { kind: 'roster' }, orderBy: { id: 'asc' } });
  expect(runs.map(({ id }) => id)).toEqual([fresh, older, started]);
  expect((await db().rosterFile.findMany()).map(({ runId }) => runId)).toEqual([fresh]);
});
