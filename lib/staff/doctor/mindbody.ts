import { studioTimeZone } from '@/lib/members/studio-day';
import type { Settings } from '@/lib/platform/settings';
import { fieldLabel, fieldsAbcNeverHas } from '@/lib/vendors/mindbody/new-client';
import { listRequiredFields, mayTerminate } from '@/lib/vendors/mindbody/site';
import { type Check, type Finding, failed, passed, skipped, warning } from './check';
import { checkContract } from './contract';
import { checkMindbodyLogin, loginRemedy } from './mindbody-login';
import { vendorCheck } from './vendor-check';

const vendor = 'mindbody';

export async function checkMindbody(settings: Settings): Promise<Check[]> {
  const ifRefused = loginRemedy();
  const access = await checkMindbodyLogin();
  if (access.status === 'failed') {
    return [
      access,
      { name: 'Contract and required fields', ...skipped('These need a working Mindbody login.') },
    ];
  }

  const [permission, zone, contract, fields] = await Promise.all([
    examinePermission(),
    vendorCheck(
      { name: 'Studio time zone', vendor, ifRefused: 'Set MBO_TIME_ZONE, such as America/New_York.' },
      async () => passed(`Contract dates are read in ${await studioTimeZone({})}.`),
    ),
    checkContract(settings),
    vendorCheck({ name: 'Required fields', vendor, ifRefused }, () => examineRequiredFields(settings)),
  ]);
  return [access, { name: 'Ending contracts', ...permission }, zone, ...contract, fields];
}

async function examinePermission(): Promise<Finding> {
  // The bridge works without this read, so no way in which it fails is a failed check.
  const allowed = await mayTerminate({}).catch(() => null);
  if (allowed === null) return skipped('Mindbody would not say whether the staff login may end contracts.');
  if (allowed) return passed('The staff login may end contracts.');
  return warning(
    'The staff login may not end contracts, so members who leave the gym would keep theirs.',
    'Ask the studio to let the login’s permission group delete and terminate client contracts.',
  );
}

async function examineRequiredFields({ fieldDefaults }: Settings): Promise<Finding> {
  const unfilled = fieldsAbcNeverHas(await listRequiredFields({})).filter((name) => !fieldDefaults[name]);
  if (unfilled.length === 0) return passed('ABC or a default can fill every field that the studio requires.');
  return failed(
    `The studio requires what ABC does not hold: ${unfilled.map(fieldLabel).join(', ')}. Every new client would wait for staff.`,
    'Give each a default in Settings, or ask the studio to stop requiring it.',
  );
}
