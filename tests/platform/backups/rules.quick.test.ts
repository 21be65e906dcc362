import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { nameOf, parseName } from '@/lib/platform/backups/names';
import { isDue, surplusOf, troubleOf } from '@/lib/platform/backups/rules';
import { HOUR_MS } from '@/lib/values/durations';

const now = new Date('2027-01-15T18:00:00Z');
const ago = (hours) => new Date(now.getTime() - hours * HOUR_MS);
const made = (hours, reason = 'daily') => ({ createdAt: ago(hours), reason });

test.each([
  [null, null, false, undefined],
  [null, 'backup', true, 'backup'],
  [23, null, false, undefined],
  [23.99, null, true, undefined],
  [27, null, true, 'overdue'],
  [1, 'backup', true, 'backup'],
  [1, 'copy', false, 'copy'],
  [27, 'backup', true, 'backup'],
  [27, 'copy', true, 'overdue'],
])('%s hours after a backup, with the fault %s: due %s, trouble %s', (hours, step, due, trouble) => {
  const standing = { newest: hours && ago(hours), fault: step && { step, error: '' }, now };
  expect([isDue(standing), troubleOf(standing)?.step]).toEqual([due, trouble]);
});

test('a busy afternoon pushes out its own backups before other days’, or one before an upgrade', () => {
  const afternoon = [made(1, 'manual'), made(2, 'manual'), made(3, 'upgrade'), made(4, 'manual')];
  const days = [made(24), made(48)];
  expect(surplusOf([...days, ...afternoon], 5)).toEqual([afternoon[3]]);
  expect(surplusOf([...days, ...afternoon], 3)).toEqual([days[1], afternoon[1], afternoon[3]]);
});

test('as many stay as were asked for, and the newest always does', async () => {
  const backups = fc.uniqueArray(fc.tuple(fc.nat(500), fc.constantFrom('daily', 'upgrade', 'manual')), {
    minLength: 1,
    selector: ([hours]) => hours,
  });
  const property = fc.property(backups, fc.integer({ min: 1, max: 6 }), (given, keep) => {
    const surplus = surplusOf(
      given.map(([hours, reason]) => made(hours, reason)),
      keep,
    );
    expect(given.length - surplus.length).toBe(Math.min(keep, given.length));
    expect(surplus.map(({ createdAt }) => createdAt)).not.toContainEqual(
      ago(Math.min(...given.map(([hours]) => hours))),
    );
  });
  await fc.assert(property, { seed: 15 });
});

test('only the bridge’s own names are read as backups', () => {
  for (const mode of ['demo', 'live']) {
    expect(parseName(nameOf(mode, now, 'daily'))).toMatchObject({ mode, createdAt: now, reason: 'daily' });
  }
  const name = nameOf('live', now, 'daily');
  for (const other of ['gym-bridge-20270115T180000Z.backup.gz', `${name}.1.partial`, `../${name}`]) {
    expect(parseName(other)).toBeUndefined();
  }
});
