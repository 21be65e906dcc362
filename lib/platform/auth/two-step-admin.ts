import { audit } from '@/lib/platform/audit';
import { type Db, db } from '@/lib/platform/db';
import { storeSetting } from '@/lib/platform/settings/store';
import { UserError } from '@/lib/values/errors';
import { findAccount } from './accounts';
import { changeAccounts } from './lock';
import { assertAdmin, type Staff } from './staff';

const REQUIRED = 'twoStepRequired';

export async function isTwoStepRequired(client: Db = db()): Promise<boolean> {
  return (await client.setting.findUnique({ where: { key: REQUIRED } }))?.value === true;
}

/** Holds at once, also for those who are signed in. */
export async function requireTwoStep(admin: Staff, required: boolean): Promise<void> {
  assertAdmin(admin);
  await changeAccounts(async (tx) => {
    if (required && !(await findAccount(tx, admin.id)).twoStep)
      throw new UserError('Set up two-step sign-in for your own account first.');
    await storeSetting(tx, REQUIRED, required);
    await audit(tx, admin.email, `Made two-step sign-in ${required ? 'required' : 'optional'}.`);
  });
}

/** For a colleague's lost phone. */
export async function resetTwoStep(admin: Staff, id: string): Promise<Staff> {
  assertAdmin(admin);
  // This asks for no password, so on one's own account it would serve whoever finds the screen unlocked.
  if (id === admin.id) throw new UserError('Change your own two-step sign-in under Your account.');
  return changeAccounts(async (tx) => {
    const account = await findAccount(tx, id);
    await revokeTwoStep(tx, admin.email, account);
    return account;
  });
}

/** Also signs them out, since a lost phone may be signed in. */
export async function revokeTwoStep(
  tx: Db,
  actor: string,
  { id, email }: Pick<Staff, 'id' | 'email'>,
): Promise<void> {
  if (!(await removeAuthenticator(tx, id))) return;
  await tx.session.deleteMany({ where: { userId: id } });
  await audit(tx, actor, `Reset the two-step sign-in of ${email}.`);
}

/** Returns whether two-step sign-in was on. */
export async function removeAuthenticator(tx: Db, id: string): Promise<boolean> {
  await tx.twoFactor.deleteMany({ where: { userId: id } });
  const { count } = await tx.user.updateMany({
    where: { id, twoFactorEnabled: true },
    data: { twoFactorEnabled: false },
  });
  return count > 0;
}
