export const dayMs = 86_400_000;

const clocks = new Map<string, { format: Intl.DateTimeFormat; second: number; text: string }>();

/** `YYYY-MM-DD hh:mm:ss` in that zone. The last answer is kept, because formatting is slow and members come in thousands. */
export function timeIn(timeZone: string, moment: Date): string {
  const clock = clocks.get(timeZone) ?? {
    format: new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' }),
    second: Number.NaN,
    text: '',
  };
  clocks.set(timeZone, clock);
  const second = Math.floor(moment.getTime() / 1000);
  if (clock.second !== second) Object.assign(clock, { second, text: clock.format.format(moment) });
  return clock.text;
}

/** `YYYY-MM-DD` in that zone. */
export function dayIn(timeZone: string, moment: Date): string {
  return timeIn(timeZone, moment).slice(0, 10);
}

export function shiftDay(day: string, months: number, days: number): string {
  const date = new Date(`${day.slice(0, 10)}T00:00:00Z`);
  date.setUTCMonth(date.getUTCMonth() + months, date.getUTCDate() + days);
  return date.toISOString().slice(0, 10);
}

/** Moves each of these fields that starts with a day, and keeps its time. */
export function moveBack<Holder extends object>(
  holder: Holder,
  fields: (keyof Holder)[],
  days: number,
): void {
  for (const field of fields) {
    const value = holder[field];
    if (typeof value !== 'string' || !/^\d{4}-\d\d-\d\d/.test(value)) continue;
    Object.assign(holder, { [field]: shiftDay(value, 0, -days) + value.slice(10) });
  }
}

/** Site-local, with no offset, as Mindbody writes dates. */
export function midnightOf(day: string | null): string | null {
  return day && `${day.slice(0, 10)}T00:00:00`;
}
