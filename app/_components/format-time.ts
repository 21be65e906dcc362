/** `auto` is the time alone today, and has the date too on any other day. */
export type TimeFormat = 'auto' | 'time' | 'date' | 'datetime';

/** "3:40 pm", "Mar 4, 3:40 pm" or "Mar 4, 2025". With no zone given, in this machine's. */
export function formatTime(moment: Date, format: TimeFormat, timeZone?: string, now = new Date()): string {
  const day = (of: Date): string => of.toLocaleDateString('en-US', { timeZone, dateStyle: 'medium' });
  const time = moment
    .toLocaleTimeString('en-US', { timeZone, timeStyle: 'short' })
    .replace(/\s/, ' ')
    .toLowerCase();
  if (format === 'date') return day(moment);
  if (format === 'time' || (format === 'auto' && day(moment) === day(now))) return time;
  const thisYear = day(now).slice(-', 2000'.length);
  return `${day(moment).replace(thisYear, '')}, ${time}`;
}
