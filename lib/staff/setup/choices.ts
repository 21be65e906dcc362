import type { Staff } from '@/lib/platform/auth/staff';
import { onTrial } from '@/lib/platform/config';
import { settings } from '@/lib/platform/settings';
import { definitions } from '@/lib/platform/settings/definitions';
import type { Typed } from '@/lib/staff/connections/read-variables';
import { refuseFailures } from '@/lib/staff/connections/save';
import { checkAbc } from '@/lib/staff/doctor/abc';
import { checkMindbody } from '@/lib/staff/doctor/mindbody';
import { InvalidSettings, saveSettings } from '@/lib/staff/settings/save';
import { fieldFaults } from '@/lib/values/field-faults';

// The steps that choose among what the vendors hold. Each is tested on trial, since a failure here is no outage.

export async function testClubs(): Promise<void> {
  refuseFailures(await onTrial({}, async () => checkAbc((await settings()).clubs)));
}

export async function testStudio(): Promise<void> {
  refuseFailures(await onTrial({}, async () => checkMindbody(await settings())));
}

/** The form's field for the default of a field that the studio requires. */
export const DEFAULT_OF = 'default:';

export async function saveContract(admin: Staff, typed: Typed): Promise<void> {
  const { studioName, bookingUrl, locationId, contractName } = typed;
  const defaults = { ...(await settings()).fieldDefaults };
  for (const [field, text = ''] of Object.entries(typed).filter(([name]) => name.startsWith(DEFAULT_OF))) {
    if (/[;\n]/.test(text)) throw fieldFaults({ [field]: 'A default cannot contain a semicolon.' });
    if (text.trim()) defaults[field.slice(DEFAULT_OF.length)] = text;
  }
  const fieldDefaults = definitions.fieldDefaults.format(defaults);
  await saveSettings(admin, { studioName, bookingUrl, locationId, contractName, fieldDefaults }).catch(
    (error: unknown) => {
      throw error instanceof InvalidSettings ? fieldFaults(error.faults) : error;
    },
  );
  await testStudio();
}
