import { releaseProbe } from '@/lib/vendors/upstream/breaker';
import { vendorHealth } from '@/lib/vendors/upstream/health';
import { endOutage } from '@/lib/vendors/upstream/outages';
import type { Vendor } from '@/lib/vendors/upstream/vendor';

/** Ends the trouble that the old credentials caused, so that waiting members go on now. `call` is any real call. */
export async function resumeWithNewCredentials(vendor: Vendor, call: () => Promise<unknown>): Promise<void> {
  const { state, refusesSignIn } = await vendorHealth(vendor);
  if (!refusesSignIn && state !== 'refused') return;
  await releaseProbe(vendor);
  await call();
  await endOutage(vendor);
}
