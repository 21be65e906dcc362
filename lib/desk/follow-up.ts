import { randomUUID } from 'node:crypto';
import { record } from '@/lib/attempts/change';
import { queueTask } from '@/lib/attempts/tasks';
import type { Staff } from '@/lib/auth/staff';
import { UserError } from '@/lib/errors';
import { actOn, requiredText } from './act-on';

export async function addNote(staff: Staff, id: number, text: string): Promise<void> {
  const message = requiredText(text, 'a note');
  await actOn(staff, id, (tx) => record(tx, id, { actor: staff.email, event: { kind: 'note', message } }));
}

/** Goes by way of the enrollment, which reads the client's name and email as Mindbody now spells them. */
export async function resendPasswordReset(staff: Staff, id: number): Promise<void> {
  await actOn(staff, id, async (tx, { status }, audited) => {
    if (status !== 'mb_success')
      throw new UserError('Only an enrolled member can be sent the password email.');
    const payload = { mindbody_password_reset_sent: false, password_reset_round: randomUUID() };
    await audited('Asked for the password email to be sent again.', { payload });
    await queueTask(tx, id, 'enroll');
  });
}

/** Takes a member off the list of things that need attention, when staff have settled it by other means. */
export async function dismissProblem(staff: Staff, id: number): Promise<void> {
  await actOn(staff, id, async (_tx, { problemCode, status }, audited) => {
    if (!problemCode || status !== 'mb_success')
      throw new UserError('Only an enrolled member’s warning can be marked as dealt with.');
    await audited('Marked the warning as dealt with.', {
      problem: null,
      payload: { unreviewed_charge_cents: 0 },
    });
  });
}
