import { config } from '@/lib/platform/config';
import { isTimeZone } from '@/lib/platform/config/fields';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { cached, forget } from '@/lib/vendors/upstream/single-flight-cache';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { request, requestAll, requestWithoutToken, staffId } from './request';
import { activationReply, cataloguePage, permissionsReply, requiredFieldsReply, sitesPage } from './schemas';
import type { Contract } from './types';

// Short, because the studio can put a price on the contract at any time.
const KEEP_MS = 5 * 60_000;
const SITE = 'mindbody:site:';

export class UnknownTimeZone extends Error {
  override name = 'UnknownTimeZone';
}

function remembered<T>(key: string, load: () => Promise<T>): Promise<T> {
  return cached(SITE + key, load, () => Date.now() + KEEP_MS);
}

/** Call when what was remembered has led to a failure, so that the retry sees the studio's fix. */
export function forgetSite(): void {
  forget(SITE);
}

export function listContracts(caller: Caller, locationId: number): Promise<Contract[]> {
  return remembered(`contracts:${locationId}`, () =>
    requestAll(caller, { endpoint: 'sale/contracts', schema: cataloguePage, query: { locationId } }),
  );
}

export function listRequiredFields(caller: Caller): Promise<string[]> {
  return remembered('required-fields', () =>
    request(caller, { endpoint: 'client/requiredclientfields', schema: requiredFieldsReply }),
  );
}

export async function siteTimeZone(caller: Caller): Promise<string> {
  const { MBO_TIME_ZONE, MBO_SITE_ID = '' } = config();
  if (MBO_TIME_ZONE) return MBO_TIME_ZONE;
  return remembered('time-zone', async () => {
    const { rows } = await request(caller, {
      endpoint: 'site/sites',
      schema: sitesPage,
      query: { siteIds: MBO_SITE_ID },
    });
    const zone = rows.find((site) => site.Id === MBO_SITE_ID)?.TimeZone ?? '';
    if (!isTimeZone(zone)) throw new UnknownTimeZone(`Mindbody gives the site's time zone as “${zone}”.`);
    return zone;
  });
}

/** With these the studio's owner lets our key into their site. */
export function activationLink(caller: Caller): Promise<{ code: string; link: string }> {
  return requestWithoutToken(caller, { endpoint: 'site/activationcode', schema: activationReply });
}

/** Whether the staff login may end contracts. Null if Mindbody will not say. */
export async function mayTerminate(caller: Caller): Promise<boolean | null> {
  const id = await staffId(caller);
  if (!id) return null;
  try {
    const allowed = await request(caller, {
      endpoint: 'staff/staffpermissions',
      schema: permissionsReply,
      query: { staffId: id },
      needs: 'read its own permissions',
    });
    return allowed.includes('DeleteAndTerminateClientContracts');
  } catch (error) {
    if (error instanceof VendorError) return null;
    throw error;
  }
}
