import { Problem } from '@/lib/members/problems';
import { HOUR_MS } from '@/lib/values/durations';
import { siteTimeZone, UnknownTimeZone } from '@/lib/vendors/mindbody/site';
import type { Caller } from '@/lib/vendors/upstream/vendor';

export async function studioTimeZone(caller: Caller): Promise<string> {
  return siteTimeZone(caller).catch((error: unknown) => {
    throw error instanceof UnknownTimeZone ? new Problem('time_zone_unknown', error.message) : error;
  });
}

/** As YYYY-MM-DD. */
export async function studioToday(caller: Caller): Promise<string> {
  return new Date().toLocaleDateString('en-CA', { timeZone: await studioTimeZone(caller) });
}

/** The same for work that must go on while Mindbody is down: then it is a day that has begun in every time zone. */
export function studioTodayOrEarlier(caller: Caller): Promise<string> {
  return studioToday(caller).catch(() => new Date(Date.now() - 12 * HOUR_MS).toISOString().slice(0, 10));
}
