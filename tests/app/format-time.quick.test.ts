import { expect, test } from 'vitest';
import { formatTime } from '@/app/_components/format-time';

const NOW = new Date('2026-03-04T23:00:00Z');

test.each([
  ['2026-03-04T20:40:00Z', 'auto', 'America/New_York', '3:40 pm'],
  ['2026-03-04T04:59:00Z', 'auto', 'America/New_York', 'Mar 3, 11:59 pm'],
  ['2026-03-04T04:59:00Z', 'auto', 'UTC', '4:59 am'],
  ['2025-12-31T12:00:00Z', 'auto', 'UTC', 'Dec 31, 2025, 12:00 pm'],
  ['2026-03-04T20:40:00Z', 'datetime', 'UTC', 'Mar 4, 8:40 pm'],
  ['2026-01-01T02:00:00Z', 'date', 'America/Chicago', 'Dec 31, 2025'],
  ['2026-01-01T00:05:00Z', 'time', 'UTC', '12:05 am'],
])('%s as %s in %s reads "%s"', (moment, format, zone, expected) => {
  expect(formatTime(new Date(moment), format, zone, NOW)).toBe(expected);
});
