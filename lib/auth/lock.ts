import { type Db, transaction } from '@/lib/db';

/** Changes to who has an account take turns, so that a count of admins stays true until the commit. */
export function changeAccounts<T>(change: (tx: Db) => Promise<T>): Promise<T> {
  return transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('gym-bridge.accounts'))`;
    return change(tx);
  });
}
