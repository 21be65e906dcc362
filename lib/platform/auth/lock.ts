import { type Db, transaction } from '@/lib/platform/db';
import { lockKey } from '@/lib/platform/db/lock';

/** Changes to who has an account take turns, so that a count of admins stays true until the commit. */
export function changeAccounts<T>(change: (tx: Db) => Promise<T>): Promise<T> {
  return transaction(async (tx) => {
    await lockKey(tx, 'gym-bridge.accounts');
    return change(tx);
  });
}
