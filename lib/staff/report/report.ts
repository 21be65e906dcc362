import type { Settings } from '@/lib/platform/settings';
import { callsIn, figuresTimeZone } from '@/lib/staff/overview/figures';
import { monthIn } from '@/lib/values/months';
import { VENDOR_NAMES } from '@/lib/vendors/upstream/vendor';
import { findReach, type Reach } from './reach';
import { findTurnover, type Turnover } from './turnover';

/** `priceCents` is for 1,000 calls. The cost is null while no price is set. */
export type Bill = { vendor: string; calls: number; priceCents: number; costCents: number | null };
export type Report = {
  month: string;
  reach: Reach;
  turnover: Turnover;
  bills: Bill[];
  costCents: number | null;
};

export async function presentMonth(): Promise<string> {
  return monthIn(await figuresTimeZone());
}

/** What the membership did in one month, and where it stands today. It calls no vendor. */
export async function buildReport(month: string, current: Settings): Promise<Report> {
  const [reach, turnover, calls] = await Promise.all([
    findReach(current),
    findTurnover(month, await figuresTimeZone()),
    callsIn(month),
  ]);
  const prices = { abc: current.abcCallPriceCents, mindbody: current.mindbodyCallPriceCents };
  const bills = (['abc', 'mindbody'] as const).map((vendor) => ({
    vendor: VENDOR_NAMES[vendor],
    calls: calls[vendor],
    priceCents: prices[vendor],
    costCents: prices[vendor] > 0 ? Math.round((calls[vendor] * prices[vendor]) / 1000) : null,
  }));
  const costs = bills.flatMap(({ costCents }) => costCents ?? []);
  return {
    month,
    reach,
    turnover,
    bills,
    costCents: costs.length > 0 ? costs.reduce((a, b) => a + b) : null,
  };
}
