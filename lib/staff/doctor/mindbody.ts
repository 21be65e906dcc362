import { studioTimeZone } from '@/lib/members/studio-day';
import type { Settings } from '@/lib/platform/settings';
import { fieldLabel, fieldsAbcNeverHas } from '@/lib/vendors/mindbody/new-client';
import { listRequiredFields } from '@/lib/vendors/mindbody/site';
import { type Check, type Finding, failed, passed, skipped } from './check';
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

  const [zone, contract, fields] = await Promise.all([
    vendorCheck(
      { name: 'Studio time zone', vendor, ifRefused: 'Set MBO_TIME_ZONE, such as America/New_York.' },
      async () => passed(`Contract dates are read in ${await studioTimeZone({})}.`),
    ),
    checkContract(settings),
    vendorCheck({ name: 'Required fields', vendor, ifRefused }, () => examineRequiredFields(settings)),
  ]);
  return [access, zone, ...contract, fields];
}

async function examineRequiredFields({ fieldDefaults }: Settings): Promise<Finding> {
  const unfilled = fieldsAbcNeverHas(await listRequiredFields({})).filter((name) => !fieldDefaults[name]);
  if (unfilled.length === 0) return passed('ABC or a default can fill every field that the studio requires.');
  return failed(
    `The studio requires what ABC does not hold: ${unfilled.map(fieldLabel).join(', ')}. Every new client would wait for staff.`,
    'Give each a default in Settings, or ask the studio to stop requiring it.',
  );
}
