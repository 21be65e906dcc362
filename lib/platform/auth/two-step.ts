import { z } from 'zod';
import { audit } from '@/lib/platform/audit';
import { db } from '@/lib/platform/db';
import { UserError } from '@/lib/values/errors';
import { auth, refusedAs } from './better-auth';
import { appCode } from './codes';
import { changeAccounts } from './lock';
import { WRONG_CODE } from './second-step';
import type { Session } from './session';
import type { Staff } from './staff';
import { codeLimits, confirmationLimits, forget, throttled } from './throttle';
import { removeAuthenticator } from './two-step-admin';

// What people do to their own two-step sign-in. `headers` carry the cookie of `session`.

const ALREADY_ON = 'Two-step sign-in is already on. Reload the page.';
const withPassword = z.object({ password: z.string('Enter your password.').min(1, 'Enter your password.') });

/** `uri` is what the QR code holds, and `key` is the secret in it, for typing by hand. */
export type Pairing = { uri: string; key: string };

/** Takes `{ password }`. Nothing changes for the account until `finishTwoStep`. */
export async function beginTwoStep(
  { staff, twoStep }: Session,
  headers: Headers,
  input: unknown,
): Promise<Pairing> {
  if (twoStep) throw new UserError(ALREADY_ON);
  const begun = await confirmed(staff, input, (body) => auth().api.enableTwoFactor({ body, headers }));
  const { totpURI: uri } = z.object({ totpURI: z.string() }).parse(begun);
  return { uri, key: new URL(uri).searchParams.get('secret') ?? '' };
}

/** Takes `{ code }`. Ends every session that the password alone opened; `response` sets the cookie of a new one. */
export async function finishTwoStep(
  { staff, twoStep }: Session,
  headers: Headers,
  input: unknown,
): Promise<{ response: Headers; recoveryCodes: string[] }> {
  const body = z.object({ code: appCode }).parse(input);
  if (twoStep) throw new UserError(ALREADY_ON);
  const earlier = await db().session.findMany({ where: { userId: staff.id } });
  const verified = await throttled(confirmationLimits(staff.email), () =>
    auth().api.verifyTOTP({ body, headers, returnHeaders: true }).catch(refusedAs(WRONG_CODE)),
  );
  await db().session.deleteMany({ where: { id: { in: earlier.map(({ id }) => id) } } });
  await forget(codeLimits(staff.email));
  await audit(db(), staff.email, 'Turned on two-step sign-in.');
  return { response: verified.headers, recoveryCodes: await unusedRecoveryCodes(staff) };
}

/** Takes `{ password }`. The earlier codes stop working. */
export async function replaceRecoveryCodes(
  { staff, twoStep }: Session,
  headers: Headers,
  input: unknown,
): Promise<string[]> {
  if (!twoStep) throw new UserError('Two-step sign-in is off. Reload the page.');
  const { backupCodes } = await confirmed(staff, input, (body) =>
    auth().api.generateBackupCodes({ body, headers }),
  );
  await audit(db(), staff.email, 'Made new recovery codes.');
  return backupCodes;
}

/** Takes `{ password }`. Where two-step sign-in is required, they must then set it up again, as for a new phone. */
export async function turnOffTwoStep(staff: Staff, headers: Headers, input: unknown): Promise<void> {
  await confirmed(staff, input, (body) => auth().api.verifyPassword({ body, headers }));
  await changeAccounts(async (tx) => {
    if (await removeAuthenticator(tx, staff.id)) await audit(tx, staff.email, 'Turned off two-step sign-in.');
  });
}

export async function unusedRecoveryCodes({ id }: Staff): Promise<string[]> {
  return (await auth().api.viewBackupCodes({ body: { userId: id } })).backupCodes;
}

function confirmed<T>(
  { email }: Staff,
  input: unknown,
  act: (body: { password: string }) => Promise<T>,
): Promise<T> {
  const body = withPassword.parse(input);
  return throttled(confirmationLimits(email), () => act(body).catch(refusedAs('That is not your password.')));
}
