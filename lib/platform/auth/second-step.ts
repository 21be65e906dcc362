import { isAPIError } from 'better-auth/api';
import { parseCookies, parseSetCookieHeader } from 'better-auth/cookies';
import { symmetricDecrypt } from 'better-auth/crypto';
import { z } from 'zod';
import { audit } from '@/lib/platform/audit';
import { db } from '@/lib/platform/db';
import { consume } from '@/lib/platform/http/rate-limit';
import { UserError } from '@/lib/values/errors';
import { auth, refusedAs } from './better-auth';
import { appCode, recoveryCode } from './codes';
import { rememberBrowser } from './known-browser';
import type { Staff } from './staff';
import { tokenOwner } from './store';
import { codeLimits, throttled } from './throttle';

// After the right password, better-auth gives the browser a cookie that is good for ten minutes and five codes.

export const WRONG_CODE =
  'That code is not right. Enter the one that your app shows now, and check the phone’s clock.';
const WRONG_RECOVERY_CODE = 'That recovery code is not right, or has already been used.';
const START_AGAIN = 'This sign-in took too long, or had too many wrong codes. Go back and sign in again.';
const UNREADABLE =
  'Your codes cannot be checked, because the bridge’s secret has changed. Ask an admin to reset your two-step sign-in, or whoever hosts the bridge to run recover-admin.';

// A code is accepted in its own half minute, and in the one on either side.
const CODE_LIFE_SECONDS = 90;

const cookieName = async (): Promise<string> => (await auth().$context).createAuthCookie('two_factor').name;

/** Whether the response to a password leaves the sign-in waiting for a code. */
export async function asksForCode(response: Headers): Promise<boolean> {
  return Boolean(parseSetCookieHeader(response.get('set-cookie') ?? '').get(await cookieName())?.value);
}

/** Whose code this browser owes, with headers that carry that cookie alone: a session beside it would win. */
export async function waitingSignIn(headers: Headers): Promise<{ staff: Staff; headers: Headers } | null> {
  const name = await cookieName();
  const signed = parseCookies(headers.get('cookie') ?? '').get(name) ?? '';
  const staff = await tokenOwner(signed.split('.')[0] ?? '');
  return staff && { staff, headers: new Headers({ cookie: `${name}=${encodeURIComponent(signed)}` }) };
}

/** Takes `{ code }` from the app or `{ recoveryCode }`, and returns the response headers that set the session's cookie. */
export async function submitCode(sent: Headers, input: object): Promise<Headers> {
  const typed = ('recoveryCode' in input ? z.object({ recoveryCode }) : z.object({ code: appCode })).parse(
    input,
  );
  const waiting = await waitingSignIn(sent);
  if (!waiting) throw new UserError(START_AGAIN);
  const { staff, headers } = waiting;
  await assertReadable(staff);
  const response = await throttled(codeLimits(staff.email), () =>
    'code' in typed
      ? spendAppCode(staff, headers, typed.code)
      : spendRecoveryCode(staff, headers, typed.recoveryCode),
  );
  await rememberBrowser(response, staff.email);
  return response;
}

async function spendAppCode({ id }: Staff, headers: Headers, code: string): Promise<Headers> {
  // better-auth would take a code twice, and so from someone who watched it being typed.
  if (await consume(`code ${code} of ${id}`, 1, CODE_LIFE_SECONDS))
    throw new UserError('That code has already been tried. Wait for your app to show the next one.');
  const verified = auth().api.verifyTOTP({ body: { code }, headers, returnHeaders: true });
  return (await verified.catch(refusedCode(WRONG_CODE))).headers;
}

async function spendRecoveryCode({ email }: Staff, headers: Headers, code: string): Promise<Headers> {
  const verified = await auth()
    .api.verifyBackupCode({ body: { code }, headers, returnHeaders: true })
    .catch(refusedCode(WRONG_RECOVERY_CODE));
  await audit(db(), email, 'Signed in with a recovery code.');
  return verified.headers;
}

function refusedCode(wrong: string): (error: unknown) => never {
  return (error) => {
    const isWrong =
      isAPIError(error) && ['INVALID_CODE', 'INVALID_BACKUP_CODE'].includes(`${error.body?.code}`);
    return refusedAs(isWrong ? wrong : START_AGAIN)(error);
  };
}

async function assertReadable({ id }: Staff): Promise<void> {
  const authenticator = await db().twoFactor.findUnique({ where: { userId: id } });
  if (!authenticator) throw new UserError(START_AGAIN);
  const key = (await auth().$context).secretConfig;
  await symmetricDecrypt({ key, data: authenticator.secret }).catch(() => {
    throw new UserError(UNREADABLE);
  });
}
