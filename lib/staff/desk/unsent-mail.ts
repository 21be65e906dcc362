import { audit } from '@/lib/platform/audit';
import type { Staff } from '@/lib/platform/auth/staff';
import { transaction } from '@/lib/platform/db';
import { requeueMail } from '@/lib/platform/mail/deliver';
import { UNSENT_MAIL } from '@/lib/staff/overview/unsent-mail';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';

const DEALT_WITH = 'That email has already been sent or discarded.';

/** One email that could not be sent, or all of them. Returns how many. */
export function resendMail(staff: Staff, id?: number): Promise<number> {
  return transaction(async (tx) => {
    const unsent = await tx.outboxMail.findMany({
      where: { ...UNSENT_MAIL, id },
      select: { id: true, jobId: true },
      orderBy: { id: 'asc' },
    });
    if (unsent.length === 0) throw new UserError(DEALT_WITH);
    for (const mail of unsent) await requeueMail(tx, mail);
    await audit(tx, staff.email, `Chose to resend ${plural(unsent.length, 'email')}.`);
    return unsent.length;
  });
}

/** For one that can never be delivered, which would otherwise need attention for ever. */
export function discardMail(staff: Staff, id: number): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.outboxMail.deleteMany({ where: { ...UNSENT_MAIL, id } });
    if (count === 0) throw new UserError(DEALT_WITH);
    await audit(tx, staff.email, 'Discarded an email that could not be sent.');
  });
}
