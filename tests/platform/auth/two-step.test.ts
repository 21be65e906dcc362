import { symmetricEncrypt } from 'better-auth/crypto';
import { beforeEach, expect, test } from 'vitest';
import { setPassword } from '@/lib/platform/auth/password';
import { createPasswordLink } from '@/lib/platform/auth/password-link';
import { recoverAdmin } from '@/lib/platform/auth/recover-admin';
import { asksForCode, submitCode } from '@/lib/platform/auth/second-step';
import { sessionOf, signIn } from '@/lib/platform/auth/session';
import { toStaff } from '@/lib/platform/auth/staff';
import {
  beginTwoStep,
  finishTwoStep,
  replaceRecoveryCodes,
  turnOffTwoStep,
} from '@/lib/platform/auth/two-step';
import { requireTwoStep, resetTwoStep } from '@/lib/platform/auth/two-step-admin';
import { db } from '@/lib/platform/db';
import { appCodeFor } from '@/tests/support/authenticator';
import { useBridge } from '@/tests/support/bridge';
import {
  browserAfter,
  firstAdmin,
  from,
  holderOf,
  join,
  OWNER,
  OWNER_VARIABLES,
  PASSWORD,
  throttled,
  tokenIn,
} from './support';

const bridge = useBridge({ env: OWNER_VARIABLES });
let admin;
beforeEach(async () => {
  admin = toStaff(await firstAdmin());
});

async function turnOn(person = OWNER) {
  const before = browserAfter(await signIn(from(), person));
  const session = await sessionOf(before);
  const { key } = await beginTwoStep(session, before, person);
  const { response, recoveryCodes } = await finishTwoStep(session, before, { code: appCodeFor(key) });
  return { key, recoveryCodes, response, browser: browserAfter(response) };
}

const pastPassword = async () => browserAfter(await signIn(from(), OWNER));
const wrongRecoveryCode = { recoveryCode: 'aaaaa-aaaaa' };

test('it is on only after the password and a right code, and then ends the earlier sessions', async () => {
  const earlier = await signIn(from(), OWNER);
  const browser = browserAfter(earlier);
  const session = await sessionOf(browser);
  await expect(beginTwoStep(session, browser, { password: 'not-mine' })).rejects.toThrow('not your password');
  const { key, uri } = await beginTwoStep(session, browser, OWNER);
  expect(uri).toMatch(/^otpauth:\/\/totp\/Gym%20Bridge:owner%40example.com\?/);
  await expect(finishTwoStep(session, browser, { code: appCodeFor(key, 9) })).rejects.toThrow('not right');
  expect(await asksForCode(await signIn(from(), OWNER))).toBe(false);

  const { response, recoveryCodes } = await turnOn();
  expect(await holderOf(response)).toEqual(admin);
  expect(await db().session.count()).toBe(1);
  expect(new Set(recoveryCodes).size).toBe(10);
  expect(JSON.stringify(await db().twoFactor.findMany())).not.toContain(recoveryCodes[0]);
});

test('neither the password nor an emailed link opens a session without a code, and a code works once', async () => {
  const { key } = await turnOn();
  const asked = await signIn(from(), OWNER);
  expect([await asksForCode(asked), await holderOf(asked)]).toEqual([true, null]);
  const code = appCodeFor(key);
  await expect(submitCode(from(), { code })).rejects.toThrow('sign in again');
  await expect(submitCode(browserAfter(asked), { code: appCodeFor(key, 9) })).rejects.toThrow('not right');
  const spaced = `${code.slice(0, 3)} ${code.slice(3)}`;
  expect(await holderOf(await submitCode(browserAfter(asked), { code: spaced }))).toEqual(admin);

  const token = tokenIn(await createPasswordLink(db(), admin.id, 'reset'));
  const reset = await setPassword(from(), { token, password: PASSWORD });
  expect(await holderOf(reset)).toBeNull();
  await expect(submitCode(browserAfter(reset), { code })).rejects.toThrow('already been tried');
  expect(await holderOf(await submitCode(browserAfter(reset), { code: appCodeFor(key, 1) }))).toEqual(admin);
});

test('a recovery code works once, however it is typed, and not after it is replaced', async () => {
  const {
    recoveryCodes: [first, second],
    browser,
  } = await turnOn();
  const sloppy = ` ${first.toUpperCase().replace('-', ' ')} `;
  expect(await holderOf(await submitCode(await pastPassword(), { recoveryCode: sloppy }))).toEqual(admin);

  const waiting = await pastPassword();
  await expect(submitCode(waiting, { recoveryCode: first })).rejects.toThrow('already been used');
  const [fresh] = await replaceRecoveryCodes(await sessionOf(browser), browser, OWNER);
  await expect(submitCode(waiting, { recoveryCode: second })).rejects.toThrow('not right');
  expect(await holderOf(await submitCode(waiting, { recoveryCode: fresh }))).toEqual(admin);
  expect(await db().event.count({ where: { message: 'Signed in with a recovery code.' } })).toBe(2);
});

test('someone with the password gets five codes a sign-in, and ten in all', async () => {
  const { key } = await turnOn();
  const [first, second] = [await pastPassword(), await pastPassword()];
  for (let tries = 0; tries < 5; tries++)
    await expect(submitCode(first, wrongRecoveryCode)).rejects.toThrow('not right');
  await expect(submitCode(first, { code: appCodeFor(key) })).rejects.toThrow('sign in again');
  expect(await throttled(7, () => submitCode(second, wrongRecoveryCode))).toBe(3);
  await expect(submitCode(await pastPassword(), { code: appCodeFor(key, 1) })).rejects.toThrow(
    'Too many tries',
  );
});

test('recover-admin gets past a lost phone, and past a changed APP_SECRET', async () => {
  const { key, response } = await turnOn();
  await db().twoFactor.updateMany({
    data: { secret: await symmetricEncrypt({ key: 'another', data: key }) },
  });
  await expect(submitCode(await pastPassword(), { code: appCodeFor(key) })).rejects.toThrow(
    'secret has changed',
  );

  const token = tokenIn(await recoverAdmin(OWNER.email));
  expect(await holderOf(response)).toBeNull();
  expect(await holderOf(await setPassword(from(), { token, password: PASSWORD }))).toEqual(admin);
});

test('once an admin requires it, a session without it opens nothing until it is set up', async () => {
  const desk = { email: 'dale@example.com', password: PASSWORD };
  const { staff, session } = await join(bridge, admin, desk.email);
  await expect(requireTwoStep(admin, true)).rejects.toThrow('your own account first');
  const { browser } = await turnOn();
  await expect(requireTwoStep(staff, true)).rejects.toThrow('Only an admin');
  await requireTwoStep(admin, true);
  expect(await holderOf(session)).toBeNull();
  const { response } = await turnOn(desk);
  expect(await holderOf(response)).toEqual(staff);

  await expect(resetTwoStep(staff, admin.id)).rejects.toThrow('Only an admin');
  await expect(resetTwoStep(admin, admin.id)).rejects.toThrow('Your account');
  await resetTwoStep(admin, staff.id);
  expect(await sessionOf(browserAfter(response))).toBeNull();
  expect(await sessionOf(browserAfter(await signIn(from(), desk)))).toMatchObject({ owesTwoStep: true });

  await expect(turnOffTwoStep(admin, browser, { password: 'not-mine' })).rejects.toThrow('not your password');
  await turnOffTwoStep(admin, browser, OWNER);
  expect(await sessionOf(browser)).toMatchObject({ twoStep: false, owesTwoStep: true });
});
