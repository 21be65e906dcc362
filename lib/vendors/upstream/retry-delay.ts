import { backoffMs } from '@/lib/platform/queue/backoff';
import { VendorError } from './errors';

const LOOK_AFTER_MS = 3000;
// One member's writes: add the client, buy, end a row. Past that the vendor is failing, and gets the usual wait.
const MOST_EARLY_LOOKS = 3;

/** The wait after this many failures. A lost answer is looked into soon: the next try reads before it writes. */
export function retryDelayMs(error: unknown, failures: number): number {
  const looksEarly = error instanceof VendorError && error.isLostWrite && failures <= MOST_EARLY_LOOKS;
  return looksEarly ? Math.min(LOOK_AFTER_MS, backoffMs(failures)) : backoffMs(failures);
}
