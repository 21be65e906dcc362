import type { Staff } from '@/lib/auth/staff';
import { fieldFaults } from '@/lib/field-faults';
import { parseSubmission } from '@/lib/intake/parse-submission';
import { type IntakeResult, submitIntake } from '@/lib/intake/submit';
import { settings } from '@/lib/settings';

/** The public form's path and rules, in the name of whoever is at the desk. */
export async function enrollAtDesk(staff: Staff, fields: Record<string, unknown>): Promise<IntakeResult> {
  const current = await settings();
  const { credentials, faults } = parseSubmission(fields, current.clubs);
  if (faults) throw fieldFaults(faults);
  return submitIntake({ ...credentials, source: 'desk', actor: staff.email }, current);
}
