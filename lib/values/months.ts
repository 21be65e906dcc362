// Months are YYYY-MM, which compare as text.

export function monthIn(timeZone: string, moment: Date = new Date()): string {
  return moment.toLocaleDateString('en-CA', { timeZone }).slice(0, 7);
}

export function addMonths(month: string, months: number): string {
  const first = new Date(`${month}-01`);
  first.setUTCMonth(first.getUTCMonth() + months);
  return first.toISOString().slice(0, 7);
}

/** "March 2027". */
export function readableMonth(
  month: string,
  parts: Intl.DateTimeFormatOptions = { month: 'long', year: 'numeric' },
): string {
  return new Date(`${month}-01`).toLocaleDateString('en-US', { ...parts, timeZone: 'UTC' });
}
