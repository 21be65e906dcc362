import { config } from '@/lib/platform/config';
import { missingCredentials } from '@/lib/platform/config/credentials';
import type { Stored } from '@/lib/platform/config/storable';
import { backoffMs } from '@/lib/platform/queue/backoff';
import { Deferred } from '@/lib/platform/queue/deferred';
import { refreshStoredVariables } from '@/lib/platform/secrets/stored-variables';
import { releaseProbe } from './breaker';
import type { VendorError } from './errors';
import { VENDOR_NAMES, type Vendor } from './vendor';

export function waitForCredentials(vendor: Vendor): void {
  if (missingCredentials(config(), vendor).length > 0)
    throw new Deferred(`The bridge has no credentials for ${VENDOR_NAMES[vendor]}`, backoffMs(1));
}

/** A process learns of new credentials a moment late. A refusal of the old ones is no outage: the work starts again. */
export async function startAgainIfReplaced(
  sentWith: Stored,
  refusal: VendorError,
  isProbe: boolean,
): Promise<void> {
  // The refusal must not be lost to a database error: it proves that a write had no effect.
  await refreshStoredVariables().catch(() => {});
  if (config().stored === sentWith) return;
  if (isProbe) await releaseProbe(refusal.vendor);
  throw Object.assign(new Deferred('The credentials have just been replaced', 0), { cause: refusal });
}
