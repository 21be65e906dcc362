import { createHmac } from 'node:crypto';
import { hashPassword } from 'better-auth/crypto';
import { beforeEach, expect, test } from 'vitest';
import { requestPasswordReset, setPassword } from '@/lib/platform/auth/password';
import { recoverAdmin } from '@/lib/platform/auth/recover-admin';
import { signedInStaff, signIn, signOut } from '@/lib/platform/auth/session';
import { db, pool } from '@/lib/platform/db';
import { useBridge } from '@/tests/support/bridge';
import {
  browserAfter,
  cookieIn,
  firstAdmin,
  from,
  holderOf,
  mailedToken,
  OWNER,
  OWNER_VARIABLES,
  PASSWORD,
  throttled,
  tokenIn,
} from './support';

const bridge = useBridge({ env: OWNER_VARIABLES });
beforeEach(firstAdmin);

// A password this long is refused before it is hashed, which keeps the guesses quick.
const guess = (address, email) => signIn(from(address), { email, password: 'x'.repeat(200) });

async function everyRow() {
  const { rows } = await pool().query(
    `SELECT query_to_xml(format('TABLE %I.%I', schemaname, tablename), true, false, '') AS content
     FROM pg_tables WHERE schemaname IN ('public', 'pgboss')`,
  );
  return rows.map((row) => row.content).join('\n');
}

test('a wrong password and an unknown email get the same answer', async () => {
  for (const wrong of [{ password: 'not-the-password' }, { email: 'nobody@example.com' }]) {
    await expect(signIn(from(), { ...OWNER, ...wrong })).rejects.toThrow(
      'That email and password do not match.',
    );
  }
});

test('a session ends at sign-out, and when it expires', async () => {
  const [first, second] = [await signIn(from(), OWNER), await signIn(from(), OWNER)];
  expect(first.get('set-cookie')).toMatch(/HttpOnly; SameSite=Lax/);
  await signOut(new Headers({ cookie: cookieIn(first) }));
  expect(await holderOf(first)).toBeNull();
  expect(await holderOf(second)).toMatchObject({ email: OWNER.email });

  await db().session.updateMany({ data: { expiresAt: new Date(0) } });
  expect(await holderOf(second)).toBeNull();
});

const guessFromEverywhere = () => throttled(35, (index) => guess(`203.0.113.${index}`, OWNER.email));

test('a stranger at one address gets ten guesses, and the owner still signs in', async () => {
  expect(await throttled(40, () => guess('203.0.113.9', OWNER.email))).toBe(30);
  await expect(signIn(from('203.0.113.9'), OWNER)).rejects.toThrow('Too many tries');
  expect(await holderOf(await signIn(from('198.51.100.1'), OWNER))).not.toBeNull();
  expect(await throttled(1, () => guess('203.0.113.9', OWNER.email))).toBe(1);
});

test('guesses at one account are throttled from any address, until the window ends', async () => {
  expect(await guessFromEverywhere()).toBe(5);
  await expect(signIn(from('198.51.100.1'), OWNER)).rejects.toThrow('Too many tries. Wait 15 minutes');

  await db().rateLimit.updateMany({ data: { expire: 1 } });
  expect(await holderOf(await signIn(from(), OWNER))).not.toBeNull();
});

test('no stranger can shut out a browser that has signed in before, even from its own address', async () => {
  const known = browserAfter(await signIn(from(), OWNER), '203.0.113.1');
  await guessFromEverywhere();
  await throttled(31, () => guess('203.0.113.1', OWNER.email));
  expect(await holderOf(await signIn(known, OWNER))).not.toBeNull();

  expect(await throttled(1, () => guess('198.51.100.1', OWNER.email))).toBe(1);
  await expect(signIn(known, { ...OWNER, email: 'other@example.com' })).rejects.toThrow('Too many tries');
  expect(await throttled(12, () => signIn(known, { ...OWNER, password: 'x'.repeat(200) }))).toBe(2);
});

test('on a new browser the emailed link gets past a stranger, and disowns the earlier browsers', async () => {
  const earlier = browserAfter(await signIn(from(), OWNER));
  await guessFromEverywhere();
  await throttled(4, () => requestPasswordReset(from('203.0.113.9'), OWNER));
  await expect(requestPasswordReset(from(), OWNER)).rejects.toThrow('already sent still works');
  const token = await mailedToken(bridge, OWNER.email);
  expect(await holderOf(await setPassword(from(), { token, password: PASSWORD }))).not.toBeNull();

  await guessFromEverywhere();
  await expect(signIn(earlier, { ...OWNER, password: PASSWORD })).rejects.toThrow('Too many tries');
});

test('a common password is refused when new, without spending the link, and one in use keeps working', async () => {
  const token = tokenIn(await recoverAdmin(OWNER.email));
  for (const password of [
    'password',
    'Password123!',
    'qwertyuiop',
    'aaaaaaaaaaaa',
    'gymbridge1',
    OWNER.email,
  ]) {
    await expect(setPassword(from(), { token, password }), password).rejects.toMatchObject({
      issues: [{ path: ['password'], message: expect.stringContaining('too common') }],
    });
  }
  await db().account.updateMany({ data: { password: await hashPassword('password') } });
  expect(await holderOf(await signIn(from(), { ...OWNER, password: 'password' }))).not.toBeNull();
  expect(await holderOf(await setPassword(from(), { token, password: PASSWORD }))).not.toBeNull();
});

test('guesses from one IPv6 network are throttled at any account, and lock nobody else out', async () => {
  expect(await throttled(33, (index) => guess(`2001:db8::${index}`, `guess${index}@example.com`))).toBe(3);
  expect(await throttled(12, () => guess('2001:db8::1', OWNER.email))).toBe(12);
  expect(await holderOf(await signIn(from(), OWNER))).not.toBeNull();
});

test('recovery lifts every throttle', async () => {
  await throttled(35, () => guess('203.0.113.1', OWNER.email));
  await guessFromEverywhere();
  const token = tokenIn(await recoverAdmin('OWNER@example.com'));
  expect(await holderOf(await signIn(from('198.51.100.1'), OWNER))).not.toBeNull();
  expect(await holderOf(await setPassword(from('203.0.113.1'), { token, password: PASSWORD }))).toMatchObject(
    { role: 'admin' },
  );
  await expect(recoverAdmin('owner')).rejects.toThrow('is not an email address');
});

test('a reset link works once, and ends the old password and its sessions', async () => {
  const earlier = await signIn(from(), OWNER);
  await requestPasswordReset(from(), OWNER);
  const token = await mailedToken(bridge, OWNER.email);
  const uses = await Promise.allSettled([1, 2].map(() => setPassword(from(), { token, password: PASSWORD })));

  expect(uses.map((use) => use.status).sort()).toEqual(['fulfilled', 'rejected']);
  expect(await holderOf(earlier)).toBeNull();
  await expect(signIn(from(), OWNER)).rejects.toThrow('do not match');
});

test('an expired link sets no password', async () => {
  const token = tokenIn(await recoverAdmin(OWNER.email));
  await db().verification.updateMany({ data: { expiresAt: new Date(0) } });
  await expect(setPassword(from(), { token, password: PASSWORD })).rejects.toThrow('has expired');
});

test('reset requests are throttled alike for known and unknown emails', async () => {
  for (const email of [OWNER.email, 'nobody@example.com']) {
    expect(await throttled(4, () => requestPasswordReset(from(), { email }))).toBe(1);
  }
  expect(await bridge.mailTo(OWNER.email)).toHaveLength(3);
  expect(await bridge.mailTo('nobody@example.com')).toEqual([]);
});

test('the database holds no password or token, and what it holds in their place opens nothing', async () => {
  await bridge.stopWorker();
  const [name, signedToken] = cookieIn(await signIn(from(), OWNER)).split('=');
  const [sessionToken] = signedToken.split('.');
  await requestPasswordReset(from(), OWNER);
  const whileMailWaited = await everyRow();
  await bridge.startWorker();

  expect(whileMailWaited).toContain(OWNER.email);
  for (const secret of [OWNER.password, sessionToken, await mailedToken(bridge, OWNER.email)]) {
    expect(whileMailWaited).not.toContain(secret);
  }

  const signedInWith = (token) => {
    const signature = createHmac('sha256', bridge.env.APP_SECRET).update(token).digest('base64');
    return signedInStaff(new Headers({ cookie: `${name}=${encodeURIComponent(`${token}.${signature}`)}` }));
  };
  expect(await signedInWith(sessionToken)).not.toBeNull();
  expect(await signedInWith((await db().session.findFirst()).token)).toBeNull();
  const { identifier } = await db().verification.findFirst();
  await expect(setPassword(from(), { token: identifier, password: PASSWORD })).rejects.toThrow('has expired');
});
