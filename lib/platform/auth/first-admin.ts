import { hashPassword } from 'better-auth/crypto';
import { config } from '@/lib/platform/config';
import type { Db } from '@/lib/platform/db';
import { UserError } from '@/lib/values/errors';
import { changeAccounts } from './lock';
import { makeAdmin } from './make-admin';

/** Creates the admin that ADMIN_EMAIL and ADMIN_PASSWORD name, unless there is an admin already. */
export async function ensureFirstAdmin(): Promise<void> {
  await changeAccounts(async (tx) => {
    if (await tx.user.findFirst({ where: { role: 'admin' } })) return;
    const { ADMIN_EMAIL, ADMIN_PASSWORD } = config();
    if (!ADMIN_EMAIL || !ADMIN_PASSWORD) {
      throw new UserError(
        'There is no admin yet: set ADMIN_EMAIL and ADMIN_PASSWORD to create the first one, or run "gym-bridge start --live" for a link that does.',
      );
    }
    await makeAdminWithPassword(tx, ADMIN_EMAIL.toLowerCase(), ADMIN_PASSWORD);
  });
}

export async function makeAdminWithPassword(tx: Db, email: string, password: string): Promise<void> {
  const { id } = await makeAdmin(tx, email);
  await tx.account.deleteMany({ where: { userId: id } });
  await tx.account.create({
    data: { userId: id, accountId: id, providerId: 'credential', password: await hashPassword(password) },
  });
}
