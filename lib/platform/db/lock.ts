import type { Db } from '.';

/** Makes transactions that name the same key take turns, across all processes. Held until the transaction ends. */
export async function lockKey(tx: Db, key: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${key}, 0))`;
}
