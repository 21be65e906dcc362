import { expect, test } from 'vitest';
import { decideRows, studioRemoved } from '@/lib/members/reconcile/decide-rows';
import { coverStopsOn, liveRows } from '@/lib/members/reconcile/rows';

const TODAY = '2026-03-15';
const row = (id, startDate, endDate, terminationDate = null, contractId = 1) => ({
  id,
  contractId,
  startDate,
  endDate,
  terminationDate,
});
const PAST = row(1, '2025-01-01', '2025-12-31');
const CURRENT = row(2, '2026-01-01', '2026-12-31');
const LATER = row(3, '2027-01-01', '2027-12-31');
const OLD_PLAN = row(4, '2026-01-01', '2026-12-31', null, 9);
const ending = (given, terminationDate) => ({ ...given, terminationDate });

test.each([
  [
    'an open row lacks dates',
    [row(1, null, null), LATER],
    {},
    { action: 'nothing', note: expect.stringContaining('without a start') },
  ],
  ['a row covers today', [CURRENT, LATER], {}, { action: 'nothing' }],
  ['today is its first day', [row(1, TODAY, '2026-12-31')], {}, { action: 'nothing' }],
  [
    'today is its last day, and the next term’s first',
    [row(1, '2026-01-01', TODAY), row(2, TODAY, '2026-12-31')],
    {},
    { action: 'nothing', isDoubled: false },
  ],
  [
    'a row covers today, with an end in sight',
    [ending(CURRENT, '2026-04-04')],
    { isRemoved: true },
    { action: 'nothing' },
  ],
  ['our purchase has not begun', [LATER], { purchaseRowId: 3, isRemoved: true }, { action: 'nothing' }],
  ['the studio removed it', [LATER], { isRemoved: true }, { action: 'list' }],
  [
    'a phantom starts later',
    [ending(CURRENT, TODAY), LATER],
    { purchaseRowId: 2 },
    { action: 'buy', endFirst: [LATER] },
  ],
  ['it ran out', [PAST], {}, { action: 'buy', endFirst: [], leaving: null }],
  ['there is none', [], {}, { action: 'buy' }],
  ['two cover today', [CURRENT, { ...CURRENT, id: 5 }], {}, { action: 'nothing', isDoubled: true }],
  ['they hold another plan’s', [OLD_PLAN], {}, { action: 'buy', endFirst: [], leaving: 9 }],
  [
    'a move’s new contract has not begun',
    [OLD_PLAN, LATER],
    { movingFrom: 9, purchaseRowId: 3 },
    { action: 'nothing' },
  ],
  [
    'a move’s new contract covers today',
    [OLD_PLAN, CURRENT],
    { movingFrom: 9 },
    { action: 'leave', rows: [OLD_PLAN] },
  ],
  [
    'the studio sold them another plan’s too',
    [OLD_PLAN, CURRENT],
    {},
    { action: 'nothing', isDoubled: true },
  ],
])('when %s', (_name, rows, more, step) => {
  const situation = {
    rows,
    today: TODAY,
    suffices: (id) => id === 1,
    movingFrom: null,
    purchaseRowId: null,
    isRemoved: false,
  };
  expect(decideRows({ ...situation, ...more })).toMatchObject(step);
});

test.each([
  ['it ran out by itself', [PAST], {}, false],
  [
    'it ran out, and we ended the phantom',
    [PAST, ending(row(3, '2026-01-01', '2026-12-31'), '2026-01-01')],
    { endedByUs: [3] },
    false,
  ],
  ['it still stands', [PAST, CURRENT], {}, false],
  ['the studio ended it', [PAST, ending(CURRENT, '2026-02-01'), LATER], {}, true],
  ['the row that we bought is gone', [LATER], { purchaseRowId: 2 }, true],
  ['the term that we last saw is gone', [PAST], { rows: [PAST, CURRENT] }, true],
  ['every row is gone', [], {}, true],
  ['we found it removed before', [PAST], { holding: 'removed' }, true],
  ['we had begun to end it', [ending(CURRENT, TODAY)], { holding: 'ending' }, false],
])('whether the studio removed it, when %s', (_name, rows, { endedByUs = [], ...person }, isRemoved) => {
  expect(
    studioRemoved({ holding: 'held', purchaseRowId: null, rows: [], ...person }, rows, endedByUs, TODAY),
  ).toBe(isRemoved);
});

test('an ending takes every row that covers today or a later day, and no past one', () => {
  const endsLater = ending(row(5, '2026-02-01', '2026-12-31'), '2026-10-01');
  const rows = [
    LATER,
    PAST,
    ending(CURRENT, TODAY),
    endsLater,
    ending(LATER, LATER.startDate),
    row(6, null, null),
  ];
  expect(liveRows(rows, TODAY).map(({ id }) => id)).toEqual([6, 5, 3]);
});

test.each([
  [[CURRENT], '2027-01-01'],
  [[CURRENT, LATER], '2028-01-01'],
  [[ending(CURRENT, '2026-04-04'), LATER], '2026-04-04'],
  [[{ ...CURRENT, renews: true }], null],
  [[PAST], TODAY],
])('the cover of %j stops on %s', (rows, day) => {
  expect(coverStopsOn(rows, TODAY)).toBe(day);
});
