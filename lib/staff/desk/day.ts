import { config } from '@/lib/platform/config';

/** As YYYY-MM-DD, for showing only. Asking Mindbody for the studio's zone would cost a call, so without a setting it is this machine's. */
export function dayAtTheGym(moment: Date): string {
  return moment.toLocaleDateString('en-CA', { timeZone: config().MBO_TIME_ZONE });
}
