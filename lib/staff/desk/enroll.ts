import { parseSubmission } from '@/lib/members/intake/parse-submission';
import { type IntakeResult, submitIntake } from '@/lib/members/intake/submit';
import type { Staff } from '@/lib/platform/auth/staff';
import { settings } from '@/lib/platform/settings';
import { fieldFaults } from '@/lib/values/field-faults';

/** The public form's path and rules, in the name of whoever is at the desk. */
export async function enrollAtDesk(staff: Staff, fields: Record<string, unknown>): Promise<IntakeResult> {
  const current = await settings();
  const { credentials, faults } = parseSubmission(fields, current.clubs);
  if (faults) throw fieldFaults(faults);
  return submitIntake({ ...credentials, source: 'desk', actor: staff.email }, current);
}
