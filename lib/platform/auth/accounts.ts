import { audit } from '@/lib/platform/audit';
import { type Db, db } from '@/lib/platform/db';
import { UserError } from '@/lib/values/errors';
import { changeAccounts } from './lock';
import { assertAdmin, ROLE_NAMES, type Role, type Staff, toStaff } from './staff';

/** `joined` is false until they have chosen a password. */
export type Account = Staff & { joined: boolean; twoStep: boolean };

export async function listAccounts(client: Db = db()): Promise<Account[]> {
  const users = await client.user.findMany({
    include: { accounts: { select: { id: true } } },
    orderBy: [{ createdAt: 'asc' }, { email: 'asc' }],
  });
  return users.map((user) => ({
    ...toStaff(user),
    joined: user.accounts.length > 0,
    twoStep: user.twoFactorEnabled,
  }));
}

export async function findAccount(tx: Db, id: string): Promise<Account> {
  const account = (await listAccounts(tx)).find((candidate) => candidate.id === id);
  if (!account) throw new UserError('That account has already been removed.');
  return account;
}

/** The database removes their sessions with them. */
export async function removeStaff(admin: Staff, id: string): Promise<Staff> {
  assertAdmin(admin);
  return changeAccounts(async (tx) => {
    const account = await findAccount(tx, id);
    await assertAnotherAdmin(tx, account);
    await tx.user.delete({ where: { id } });
    await tx.verification.deleteMany({ where: { value: id } });
    await audit(tx, admin.email, `Removed the account of ${account.email}.`);
    return account;
  });
}

export async function changeRole(admin: Staff, id: string, role: Role): Promise<Staff> {
  assertAdmin(admin);
  return changeAccounts(async (tx) => {
    const account = await findAccount(tx, id);
    if (role !== 'admin') await assertAnotherAdmin(tx, account);
    await audit(tx, admin.email, `Made ${account.email} ${ROLE_NAMES[role]}.`);
    return toStaff(await tx.user.update({ where: { id }, data: { role } }));
  });
}

// An invitation may never be taken up, so only an admin who can sign in counts.
async function assertAnotherAdmin(tx: Db, leaving: Account): Promise<void> {
  if (leaving.role !== 'admin') return;
  const others = (await listAccounts(tx)).filter(({ id }) => id !== leaving.id);
  if (others.some(({ role, joined }) => role === 'admin' && joined)) return;
  throw new UserError(`${leaving.name} is the last admin. Make someone else an admin first.`);
}
