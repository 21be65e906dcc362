import { findRecords, isAnyOf } from '@/lib/members/directory/records';
import { parseSubmission } from '@/lib/members/intake/parse-submission';
import { type IntakeResult, submitIntake, submitKnownMember } from '@/lib/members/intake/submit';
import type { RecordRef } from '@/lib/members/people/rulings';
import type { Staff } from '@/lib/platform/auth/staff';
import { db, transaction } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import { fieldFaults } from '@/lib/values/field-faults';
import { findMember } from '@/lib/vendors/abc/client';
import { tellStaff } from './tell-staff';

/** The public form's path and rules, in the name of whoever is at the desk. */
export async function enrollAtDesk(staff: Staff, fields: Record<string, unknown>): Promise<IntakeResult> {
  const current = await settings();
  const { credentials, faults } = parseSubmission(fields, current.clubs);
  if (faults) throw fieldFaults(faults);
  return submitIntake({ ...credentials, source: 'desk', actor: staff.email }, current);
}

/** The same for someone whose gym record is known, on a fresh answer from ABC. Returns their attempt's id. */
export async function enrollGymMember(staff: Staff, ref: RecordRef): Promise<number | null> {
  const [current, [known]] = await Promise.all([settings(), findRecords(db(), isAnyOf([ref]))]);
  if (!known) throw new UserError('That gym record is no longer known.');
  if (!current.clubs.some(({ number }) => number === ref.club))
    throw new UserError('Their club is no longer in Settings.');
  // They have no request yet, so an erasure could not find these calls by one.
  const [member] = await findMember({ subject: ref.id, keepsNoBodies: true }, ref.club, ref.id).catch(
    tellStaff,
  );
  if (!member) throw new UserError('ABC no longer has this gym record. They may have moved club.');
  if (!member.email)
    throw new UserError('ABC has no email for them, and Mindbody needs one. Add it in ABC first.');

  const submission = { club: ref.club, email: member.email, source: 'desk', actor: staff.email } as const;
  const { attempt } = await transaction((tx) => submitKnownMember(tx, submission, member, current));
  return attempt?.id ?? null;
}
