import type { Staff } from '@/lib/platform/auth/staff';
import { config, onTrial } from '@/lib/platform/config';
import { credentialsOf } from '@/lib/platform/config/credentials';
import { db } from '@/lib/platform/db';
import { isSettingUp } from '@/lib/platform/settings/setup-state';
import type { Check } from '@/lib/staff/doctor/check';
import { checkMindbodyLogin } from '@/lib/staff/doctor/mindbody-login';
import { fieldFaults } from '@/lib/values/field-faults';
import { activationLink } from '@/lib/vendors/mindbody/site';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { readVariables, type Typed } from './read-variables';
import { resumeWithNewCredentials } from './resume';
import { testAndSave } from './save';

export async function saveMindbody(admin: Staff, typed: Typed): Promise<void> {
  const values = readVariables(typed, credentialsOf('mindbody', config()), ['MBO_PAYMENT', 'MBO_TIME_ZONE']);
  await refuseAnotherSite(values.MBO_SITE_ID);
  await testAndSave(admin, { title: 'Mindbody', values }, async () => [await checkLogin()]);
  await resumeWithNewCredentials('mindbody', checkMindbodyLogin);
}

/** The link with which the studio's owner lets the API key into their site. Null if Mindbody gives none. */
export function findActivationLink(): Promise<string | null> {
  // On trial, because a refusal is to be expected here, and is no outage.
  return onTrial({}, async () => (await activationLink({})).link).catch((error: unknown) => {
    if (error instanceof VendorError) return null;
    throw error;
  });
}

async function checkLogin(): Promise<Check> {
  const check = await checkMindbodyLogin();
  // The wizard shows the link by itself.
  if (check.status !== 'failed' || (await isSettingUp())) return check;
  const link = await findActivationLink();
  return link ? { ...check, remedy: `${check.remedy} They can do that at ${link}` } : check;
}

/** A client's id means someone else at another site, whose contract a sweep could then end. */
async function refuseAnotherSite(siteId: string | undefined): Promise<void> {
  const before = config().MBO_SITE_ID;
  if (!siteId || !before || siteId === before) return;
  if (await db().person.findFirst({ where: { clientId: { not: null } }, select: { id: true } })) {
    throw fieldFaults({
      MBO_SITE_ID: `Members already have clients at site ${before}, so it cannot be changed. Another studio needs a bridge of its own.`,
    });
  }
}
