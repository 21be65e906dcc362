import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { config, onTrial } from '@/lib/platform/config';
import { isStorable, STORABLE, type Storable, type Stored } from '@/lib/platform/config/storable';
import { transaction } from '@/lib/platform/db';
import { refreshStoredVariables, storeVariable } from '@/lib/platform/secrets/stored-variables';
import { isSettingUp } from '@/lib/platform/settings/setup-state';
import type { Check } from '@/lib/staff/doctor/check';
import { UserError } from '@/lib/values/errors';
import { vendorWordsIn } from '@/lib/vendors/upstream/errors';

type Change = { title: string; values: Stored };

/**
 * Stores values that pass their test, so that a mistake never replaces what works. During set-up nothing works yet,
 * so they are kept either way: a vendor may take days to grant access.
 */
export async function testAndSave(admin: Staff, change: Change, test: () => Promise<Check[]>): Promise<void> {
  assertAdmin(admin);
  const checks = await onTrial(change.values, test);
  const settingUp = await isSettingUp();
  if (!settingUp) refuseFailures(checks, 'Nothing was changed.');
  await saveVariables(admin, change);
  refuseFailures(checks);
}

/** Throws what failed, each with its remedy. */
export function refuseFailures(checks: Check[], lastWords?: string): void {
  const faults = checks.flatMap((check) =>
    check.status === 'failed' ? `${inPlainWords(check.detail)}\nTo fix: ${check.remedy}` : [],
  );
  if (faults.length > 0) throw new UserError([...new Set(faults), lastWords].filter(Boolean).join('\n\n'));
}

function inPlainWords(detail: string): string {
  const said = vendorWordsIn(detail);
  return said?.words ? `${said.vendorName} answered: ${said.words}` : detail;
}

export async function saveVariables(admin: Staff, { title, values }: Change): Promise<void> {
  await refreshStoredVariables();
  const { stored } = config();
  const changed = Object.keys(values)
    .filter(isStorable)
    .filter((name) => values[name] !== stored[name]);
  await transaction(async (tx) => {
    for (const name of changed) {
      await storeVariable(tx, name, values[name] ?? '', admin.email);
      await audit(tx, admin.email, `${title}: ${describeChange(name, stored[name], values[name])}`);
    }
  });
  await refreshStoredVariables();
}

function describeChange(name: Storable, before = '', after = ''): string {
  const { label, isSecret } = STORABLE[name];
  if (!before) return `entered “${label}”${isSecret ? '' : ` as “${after}”`}.`;
  return isSecret ? `replaced “${label}”.` : `changed “${label}” from “${before}” to “${after}”.`;
}
