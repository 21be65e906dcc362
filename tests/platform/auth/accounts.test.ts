import { expect, test } from 'vitest';
import { changeRole, listAccounts, removeStaff } from '@/lib/platform/auth/accounts';
import { ensureFirstAdmin } from '@/lib/platform/auth/first-admin';
import { inviteStaff, resendInvitation } from '@/lib/platform/auth/invite';
import { requestPasswordReset, setPassword } from '@/lib/platform/auth/password';
import { signIn } from '@/lib/platform/auth/session';
import { db } from '@/lib/platform/db';
import { useBridge } from '@/tests/support/bridge';
import { firstAdmin, from, holderOf, join, mailedToken, OWNER, OWNER_VARIABLES, PASSWORD } from './support';

const bridge = useBridge({ env: OWNER_VARIABLES });
const DALE = { name: 'Dale Desk', email: 'dale@example.com', role: 'staff' };

test('processes that start together make one first admin, and the variables count only that once', async () => {
  await Promise.all([ensureFirstAdmin(), ensureFirstAdmin(), ensureFirstAdmin()]);
  bridge.configure({ ADMIN_EMAIL: 'other@example.com', ADMIN_PASSWORD: 'another-password' });
  await ensureFirstAdmin();

  expect(await listAccounts()).toMatchObject([{ email: OWNER.email, role: 'admin', joined: true }]);
  expect(await holderOf(await signIn(from(), OWNER))).toMatchObject({ role: 'admin' });
});

test('there is no default admin', async () => {
  bridge.configure({ ADMIN_PASSWORD: '' });
  await expect(ensureFirstAdmin()).rejects.toThrow('set ADMIN_EMAIL and ADMIN_PASSWORD');
});

test('an invited person can sign in only after choosing a password, which ends their other links', async () => {
  const admin = await firstAdmin();
  const { id } = await inviteStaff(admin, { ...DALE, email: ' Dale@Example.com ' });
  const first = await mailedToken(bridge, DALE.email);
  await expect(signIn(from(), { email: DALE.email, password: PASSWORD })).rejects.toThrow('do not match');

  await resendInvitation(admin, id);
  const session = await setPassword(from(), {
    token: await mailedToken(bridge, DALE.email),
    password: PASSWORD,
  });
  expect(await holderOf(session)).toEqual({ id, ...DALE });
  await expect(setPassword(from(), { token: first, password: PASSWORD })).rejects.toThrow('has expired');
  await expect(resendInvitation(admin, id)).rejects.toThrow('already chosen a password');
  expect(await db().event.findFirst()).toMatchObject({
    actor: OWNER.email,
    message: 'Invited dale@example.com as staff.',
  });
});

test.each([
  [{ email: 'OWNER@example.com' }, 'already has an account'],
  [{ email: 'a@example.com, b@example.com' }, 'Enter an email address'],
  [{ name: 'Dale\r\nBcc: x@example.com' }, 'on one line'],
  [{ name: ' ' }, 'Enter their name'],
  [{ role: 'owner' }, 'Choose a role'],
])('an invitation with %j is refused', async (fault, message) => {
  await expect(inviteStaff(await firstAdmin(), { ...DALE, ...fault })).rejects.toThrow(message);
  expect(await db().outboxMail.count()).toBe(0);
});

test('plain staff cannot manage accounts', async () => {
  const admin = await firstAdmin();
  const { staff } = await join(bridge, admin, DALE.email);
  for (const change of [
    () => inviteStaff(staff, { ...DALE, email: 'friend@example.com' }),
    () => resendInvitation(staff, admin.id),
    () => changeRole(staff, staff.id, 'admin'),
    () => removeStaff(staff, admin.id),
  ]) {
    await expect(change()).rejects.toThrow('Only an admin');
  }
});

test('a new role counts in open sessions, and removal ends sessions and links', async () => {
  const admin = await firstAdmin();
  const { staff, session } = await join(bridge, admin, DALE.email, 'admin');
  await changeRole(admin, staff.id, 'staff');
  expect(await holderOf(session)).toMatchObject({ role: 'staff' });

  await requestPasswordReset(from(), DALE);
  const token = await mailedToken(bridge, DALE.email);
  await removeStaff(admin, staff.id);
  expect(await holderOf(session)).toBeNull();
  await expect(setPassword(from(), { token, password: PASSWORD })).rejects.toThrow('has expired');
});

test('the last admin who can sign in stays an admin', async () => {
  const admin = await firstAdmin();
  await inviteStaff(admin, { ...DALE, role: 'admin' });
  await expect(removeStaff(admin, admin.id)).rejects.toThrow('is the last admin');
  await expect(changeRole(admin, admin.id, 'staff')).rejects.toThrow('is the last admin');
});

test('two admins who remove each other at once leave one', async () => {
  const admin = await firstAdmin();
  const { staff: other } = await join(bridge, admin, DALE.email, 'admin');
  await Promise.allSettled([removeStaff(admin, other.id), removeStaff(other, admin.id)]);
  expect(await listAccounts()).toMatchObject([{ role: 'admin' }]);
});
