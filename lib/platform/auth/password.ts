import { z } from 'zod';
import { audit } from '@/lib/platform/audit';
import { db, transaction } from '@/lib/platform/db';
import { queueMail } from '@/lib/platform/mail/outbox';
import { UserError } from '@/lib/values/errors';
import { auth, PASSWORD_LENGTH, refusedAs } from './better-auth';
import { refuseCommonPassword } from './common-password';
import { staffEmail } from './email';
import { createPasswordLink, passwordLinkOwner } from './password-link';
import { submitPassword } from './session';
import { liftThrottle, resetLimits, throttle } from './throttle';

const DEAD_LINK = 'This link has expired or has already been used. Ask for a new one.';

const resetRequest = z.object({ email: staffEmail });
export const newPassword = z.object({
  token: z.string(),
  password: z
    .string()
    .min(PASSWORD_LENGTH.min, `Use at least ${PASSWORD_LENGTH.min} characters.`)
    .max(PASSWORD_LENGTH.max, `Use at most ${PASSWORD_LENGTH.max} characters.`),
});

/** Takes `{ email }`, and answers alike whether or not it has an account. */
export async function requestPasswordReset(headers: Headers, input: unknown): Promise<void> {
  const { email } = resetRequest.parse(input);
  await throttle(resetLimits(headers, email));
  await transaction(async (tx) => {
    const user = await tx.user.findUnique({ where: { email } });
    if (!user) return;
    const url = await createPasswordLink(tx, user.id, 'reset');
    await queueMail(tx, { to: [email], message: { kind: 'staff_password_reset', name: user.name, url } });
  });
}

/**
 * Takes `{ token, password }`. Ends the person's other sessions and links, and signs them in
 * even if someone's guesses have throttled the account. Someone with two-step sign-in still owes their code.
 */
export async function setPassword(headers: Headers, input: unknown): Promise<Headers> {
  const { token, password } = newPassword.parse(input);
  const owner = await passwordLinkOwner(token);
  if (!owner) throw new UserError(DEAD_LINK);
  await refuseCommonPassword(password, owner);
  await auth()
    .api.resetPassword({ body: { token, newPassword: password } })
    .catch(refusedAs(DEAD_LINK));
  await db().verification.deleteMany({ where: { value: owner.id } });
  await audit(db(), owner.email, 'Chose a new password.');
  await liftThrottle(owner.email, headers);
  return submitPassword({ email: owner.email, password });
}
