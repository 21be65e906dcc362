import { config } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { storeSetting } from '@/lib/platform/settings/store';
import { UserError } from '@/lib/values/errors';
import { siteTimeZone } from '@/lib/vendors/mindbody/site';

const STORED_AS = 'ledgerTimeZone';

/** The studio's zone. Mindbody is asked only once, so the ledger does not depend on it being up. */
export async function ledgerTimeZone(): Promise<string> {
  const known = await knownTimeZone();
  if (known) return known;
  const zone = await siteTimeZone({}).catch((error: unknown) => {
    log().warn({ err: error }, 'could not read the site’s time zone');
    throw new UserError(
      'The ledger needs the studio’s time zone, and Mindbody did not give it. Try again later, or have MBO_TIME_ZONE set where the bridge is hosted.',
    );
  });
  await storeSetting(db(), STORED_AS, zone);
  return zone;
}

/** Today as YYYY-MM-DD, without asking Mindbody: by this machine's clock until the studio's zone is known. */
export async function ledgerToday(): Promise<string> {
  return new Date().toLocaleDateString('en-CA', { timeZone: await knownTimeZone() });
}

export async function knownTimeZone(): Promise<string | undefined> {
  const zone =
    config().MBO_TIME_ZONE ?? (await db().setting.findUnique({ where: { key: STORED_AS } }))?.value;
  return typeof zone === 'string' ? zone : undefined;
}
