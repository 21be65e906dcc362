import { audit, BRIDGE } from '@/lib/platform/audit';
import { UserError } from '@/lib/values/errors';
import { staffEmail } from './email';
import { changeAccounts } from './lock';
import { makeAdmin } from './make-admin';
import { createPasswordLink } from './password-link';
import { liftThrottle } from './throttle';
import { revokeTwoStep } from './two-step-admin';

/**
 * Makes or restores this admin, and returns a link that sets their password and signs them in, once.
 * Their two-step sign-in is turned off, since the phone may be what is lost.
 */
export async function recoverAdmin(typedEmail: string): Promise<string> {
  const { data: email } = staffEmail.safeParse(typedEmail);
  if (!email) throw new UserError(`“${typedEmail}” is not an email address.`);
  await liftThrottle(email);
  return changeAccounts(async (tx) => {
    const { id } = await makeAdmin(tx, email);
    await audit(tx, BRIDGE, `Recovered the admin ${email} from the command line.`);
    await revokeTwoStep(tx, BRIDGE, { id, email });
    return createPasswordLink(tx, id, 'reset');
  });
}
