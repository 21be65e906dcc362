import { resumeOne } from '@/lib/members/attempts/resume';
import { db } from '@/lib/platform/db';
import { Deferred } from '@/lib/platform/queue/deferred';
import { settings } from '@/lib/platform/settings';
import { findMember, findPeopleByEmail, listActiveMembers } from '@/lib/vendors/abc/client';
import { forgetSite, listRequiredFields } from '@/lib/vendors/mindbody/site';
import { cooldownMs } from '@/lib/vendors/upstream/breaker';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { vendorHealth } from '@/lib/vendors/upstream/health';
import { clearGrant, endOutage, parseGrant } from '@/lib/vendors/upstream/outages';
import type { Vendor } from '@/lib/vendors/upstream/vendor';

// Probes are billed, and real work is the better probe when there is any.
const QUIET_COOLDOWNS = 5;

/** Notices the end of an outage when no job is left to notice it. */
export async function probeQuietVendors(): Promise<void> {
  const quietSince = new Date(Date.now() - QUIET_COOLDOWNS * cooldownMs());
  const troubled = await db().vendorHealth.findMany({
    where: {
      lastFailureAt: { lt: quietSince },
      OR: [{ outageSince: { not: null } }, { refusedAccess: { isEmpty: false } }],
    },
  });
  for (const { vendor, openUntil, outageSince, refusedAccess } of troubled) {
    const clubs = (await settings()).clubs.map((club) => club.number);
    if (openUntil) await tolerantly(() => (vendor === 'abc' ? askAbc(clubs[0], 'members') : askMindbody()));
    if (outageSince) await testOutage(vendor as Vendor);
    for (const refused of refusedAccess) {
      const { club, endpoint } = parseGrant(refused);
      await (clubs.includes(club) ? tolerantly(() => askAbc(club, endpoint)) : clearGrant('abc', refused));
    }
  }
}

/** A read that works says nothing of the endpoint that failed, so a waiting member tries that. With none, the outage is over. */
async function testOutage(vendor: Vendor): Promise<void> {
  const { state, isOutage } = await vendorHealth(vendor);
  if (isOutage && state !== 'down' && !(await resumeOne(vendor))) await endOutage(vendor);
}

async function askMindbody(): Promise<void> {
  forgetSite();
  await listRequiredFields({});
}

/** Asks for next to nothing, on the endpoint that was refused. */
async function askAbc(club: string | undefined, endpoint: string): Promise<void> {
  if (!club) return;
  if (endpoint === 'members/personals') await findPeopleByEmail({}, club, 'probe@example.invalid');
  else if (endpoint === 'members/{id}') await findMember({}, club, '0'.repeat(32));
  else await listActiveMembers({}, club, 1, 1);
}

/** The pipeline records how a probe went. */
async function tolerantly(probe: () => Promise<void>): Promise<void> {
  await probe().catch((error: unknown) => {
    if (!(error instanceof VendorError || error instanceof Deferred)) throw error;
  });
}
