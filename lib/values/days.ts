import { DAY_MS } from './durations';

// Days are YYYY-MM-DD, which compare as text.

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

/** "March 4, 2027". */
export function readableDay(day: string): string {
  return new Date(day).toLocaleDateString('en-US', { dateStyle: 'long', timeZone: 'UTC' });
}
