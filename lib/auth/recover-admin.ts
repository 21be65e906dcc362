import { UserError } from '@/lib/errors';
import { staffEmail } from './email';
import { changeAccounts } from './lock';
import { makeAdmin } from './make-admin';
import { createPasswordLink } from './password-link';

/** Makes or restores this admin, and returns a one-time link on which they choose a password. */
export async function recoverAdmin(typedEmail: string): Promise<string> {
  const { data: email } = staffEmail.safeParse(typedEmail);
  if (!email) throw new UserError(`"${typedEmail}" is not an email address.`);
  return changeAccounts(async (tx) => {
    const { id } = await makeAdmin(tx, email);
    return createPasswordLink(tx, id, 'reset');
  });
}
