import { db } from '@/lib/platform/db';
import { parseGrant } from './outages';
import type { Vendor } from './vendor';

export type VendorHealth = {
  vendor: Vendor;
  /** `failing`: the latest calls failed. `down`: the breaker is open. `refused`: access to some clubs is denied. */
  state: 'ok' | 'failing' | 'down' | 'refused';
  failingSince: Date | null;
  lastError: string | null;
  nextProbeAt: Date | null;
  refusedClubs: string[];
  /** Admins have been told of an outage, and not yet of its end. */
  isOutage: boolean;
  refusesSignIn: boolean;
};

export async function vendorHealth(vendor: Vendor): Promise<VendorHealth> {
  const row = await db().vendorHealth.findUniqueOrThrow({ where: { vendor } });
  const refusedClubs = [...new Set(row.refusedAccess.map((refused) => parseGrant(refused).club))];
  const failingSince = row.outageSince ?? row.failingSince;
  const state = row.openUntil
    ? 'down'
    : refusedClubs.length > 0
      ? 'refused'
      : failingSince
        ? 'failing'
        : 'ok';
  return {
    vendor,
    state,
    failingSince,
    lastError: row.lastError,
    nextProbeAt: row.openUntil,
    refusedClubs,
    isOutage: row.outageSince !== null,
    refusesSignIn: row.outageCause === 'credentials',
  };
}
