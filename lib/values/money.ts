const AMOUNT = /^(-?)\$?((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)$/;
// Made once: making a formatter costs more than the rest of judging a member.
const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

/** Whole cents, or null if the text is not plainly an amount. */
export function parseCents(text: string): number | null {
  const match = AMOUNT.exec(text.trim());
  // Shifting the point in the text avoids 24.98 * 100 = 2497.9999.
  return match ? Math.round(Number(`${match[1]}${match[2]?.replaceAll(',', '')}e2`)) : null;
}

export function formatCents(cents: number): string {
  return DOLLARS.format(cents / 100);
}
