import { randomUUID } from 'node:crypto';
import { record } from '@/lib/members/attempts/change';
import { closeUnanswered } from '@/lib/members/attempts/close-unanswered';
import { queueTask } from '@/lib/members/attempts/tasks';
import { guideFor } from '@/lib/members/problems';
import type { Staff } from '@/lib/platform/auth/staff';
import { UserError } from '@/lib/values/errors';
import { actOn, requiredText } from './act-on';
import { canDismiss, isEnrolled } from './allowed';

export async function addNote(staff: Staff, id: number, text: string): Promise<void> {
  const message = requiredText(text, 'a note');
  await actOn(staff, id, (tx) => record(tx, id, { actor: staff.email, event: { kind: 'note', message } }));
}

/** Goes by way of the enrollment, which reads the client's name and email as Mindbody now spells them. */
export async function resendPasswordReset(staff: Staff, id: number): Promise<void> {
  await actOn(staff, id, async (tx, attempt, audited) => {
    if (!isEnrolled(attempt)) throw new UserError('Only an enrolled member can be sent the password email.');
    const payload = { mindbody_password_reset_sent: false, password_reset_round: randomUUID() };
    await audited('Asked for the password email to be sent again.', { payload });
    await queueTask(tx, id, 'enroll');
  });
}

/** Takes a member off the list of things that need attention, when staff have settled it by other means. */
export async function dismissProblem(staff: Staff, id: number): Promise<void> {
  await actOn(staff, id, async (tx, attempt, audited) => {
    const { problemCode, status } = attempt;
    if (!problemCode) throw new UserError('That has already been dealt with.');
    if (!canDismiss(attempt))
      throw new UserError('They may hold a contract. Retry, or have an admin end the membership.');
    await audited(`Marked as dealt with: ${guideFor(problemCode).title}.`, {
      problem: null,
      // Dismissing another problem must not hide a charge that nobody has seen.
      payload: { alerted_problem: null, ...(problemCode === 'charged' && { unreviewed_charge_cents: 0 }) },
    });
    // Left waiting for ABC, the attempt would be taken for a stuck one and tried again.
    if (status === 'upstream_error') await closeUnanswered(tx, id, 'Staff dealt with it.', staff.email);
  });
}
