import { z } from 'zod';
import { audit } from '@/lib/platform/audit';
import { refuseCommonPassword } from '@/lib/platform/auth/common-password';
import { staffEmail } from '@/lib/platform/auth/email';
import { makeAdminWithPassword } from '@/lib/platform/auth/first-admin';
import { changeAccounts } from '@/lib/platform/auth/lock';
import { newPassword } from '@/lib/platform/auth/password';
import { UserError } from '@/lib/values/errors';
import { isSetupLink, spendSetupLink } from './link';

export const DEAD_LINK = 'This link has expired or has already been used.';

const firstAdmin = newPassword.extend({
  name: z
    .string('Enter your name.')
    .trim()
    .min(1, 'Enter your name.')
    .max(100, 'Use at most 100 characters for the name.')
    .regex(/^\P{Cc}*$/u, 'Keep the name on one line.'),
  email: staffEmail,
});

/** Takes `{ token, name, email, password }`. Of two people who use the link together, one gets the account. */
export async function createFirstAdmin(input: Record<string, unknown>): Promise<void> {
  // First, so that a stranger cannot keep the bridge busy weighing passwords.
  if (!(await isSetupLink(String(input.token)))) throw new UserError(DEAD_LINK);
  const { token, name, email, password } = firstAdmin.parse(input);
  await refuseCommonPassword(password, { name, email });
  await changeAccounts(async (tx) => {
    if (!(await isSetupLink(token, tx))) throw new UserError(DEAD_LINK);
    await spendSetupLink(tx);
    await makeAdminWithPassword(tx, email, password);
    await tx.user.update({ where: { email }, data: { name } });
    await audit(tx, email, 'Became the first admin, through the set-up link.');
  });
}
