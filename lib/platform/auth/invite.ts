import { z } from 'zod';
import { audit } from '@/lib/platform/audit';
import type { Db } from '@/lib/platform/db';
import { queueMail } from '@/lib/platform/mail/outbox';
import { UserError } from '@/lib/values/errors';
import { findAccount } from './accounts';
import { staffEmail } from './email';
import { changeAccounts } from './lock';
import { createPasswordLink } from './password-link';
import { assertAdmin, ROLE_NAMES, type Staff, staffRole, toStaff } from './staff';

const invitation = z.object({
  name: z
    .string()
    .trim()
    .min(1, 'Enter their name.')
    .max(100, 'Use at most 100 characters for the name.')
    .regex(/^\P{Cc}*$/u, 'Keep the name on one line.'),
  email: staffEmail,
  role: staffRole,
});

/** Takes `{ name, email, role }`. The account has no password until its owner follows the emailed link. */
export async function inviteStaff(admin: Staff, input: unknown): Promise<Staff> {
  assertAdmin(admin);
  const data = invitation.parse(input);
  return changeAccounts(async (tx) => {
    if (await tx.user.findUnique({ where: { email: data.email } })) {
      throw new UserError(`${data.email} already has an account.`);
    }
    const invited = toStaff(await tx.user.create({ data }));
    await sendInvitation(tx, admin, invited);
    return invited;
  });
}

export async function resendInvitation(admin: Staff, id: string): Promise<Staff> {
  assertAdmin(admin);
  return changeAccounts(async (tx) => {
    const account = await findAccount(tx, id);
    if (account.joined) throw new UserError(`${account.name} has already chosen a password.`);
    await sendInvitation(tx, admin, account);
    return account;
  });
}

async function sendInvitation(tx: Db, admin: Staff, { id, name, email, role }: Staff): Promise<void> {
  const url = await createPasswordLink(tx, id, 'invite');
  await queueMail(tx, { to: [email], message: { kind: 'staff_invite', name, invitedBy: admin.name, url } });
  await audit(tx, admin.email, `Invited ${email} as ${ROLE_NAMES[role]}.`);
}
