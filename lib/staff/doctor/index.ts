import { settings } from '@/lib/platform/settings';
import { checkAbc } from './abc';
import type { Check } from './check';
import { checkMail } from './mail';
import { checkMindbody } from './mindbody';

/** Tries everything that an enrollment depends on. Changes nothing at either vendor. */
export async function runChecks(): Promise<Check[]> {
  const current = await settings();
  return (await Promise.all([checkAbc(current.clubs), checkMindbody(current), checkMail(current)])).flat();
}
