import { ZodError } from 'zod';
import type { Staff } from '@/lib/auth/staff';
import { parseSubmission } from '@/lib/intake/parse-submission';
import { type IntakeResult, submitIntake } from '@/lib/intake/submit';
import { settings } from '@/lib/settings';

/** The public form's path and rules, in the name of whoever is at the desk. */
export async function enrollAtDesk(staff: Staff, fields: Record<string, unknown>): Promise<IntakeResult> {
  const current = await settings();
  const { credentials, faults } = parseSubmission(fields, current.clubs);
  if (faults)
    throw new ZodError(
      Object.entries(faults).map(([field, message]) => ({ code: 'custom', path: [field], message })),
    );
  return submitIntake({ ...credentials, source: 'desk', actor: staff.email }, current);
}
