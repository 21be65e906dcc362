const formats = new Map<string, Intl.DateTimeFormat>();

/** `YYYY-MM-DD` in that zone. */
export function dayIn(timeZone: string, moment: Date): string {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat('en-CA', { timeZone });
  formats.set(timeZone, format);
  return format.format(moment);
}

export function shiftDay(day: string, years: number, days: number): string {
  const date = new Date(`${day.slice(0, 10)}T00:00:00Z`);
  date.setUTCFullYear(date.getUTCFullYear() + years, date.getUTCMonth(), date.getUTCDate() + days);
  return date.toISOString().slice(0, 10);
}

/** Site-local, with no offset, as Mindbody writes dates. */
export function midnightOf(day: string | null): string | null {
  return day && `${day.slice(0, 10)}T00:00:00`;
}
