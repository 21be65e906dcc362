import type { Db } from '@/lib/platform/db';

/** Promotes this person, or creates them with no password. */
export function makeAdmin(tx: Db, email: string): Promise<{ id: string }> {
  return tx.user.upsert({
    where: { email },
    create: { email, name: 'Admin', role: 'admin' },
    update: { role: 'admin' },
  });
}
