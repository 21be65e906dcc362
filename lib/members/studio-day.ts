import { Problem } from '@/lib/members/problems';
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
