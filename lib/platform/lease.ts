import { randomUUID } from 'node:crypto';
import { config } from '@/lib/platform/config';
import { type Db, db, Prisma } from '@/lib/platform/db';
import { fromNow } from '@/lib/platform/db/sql';
import { log } from '@/lib/platform/log';
import { Busy } from '@/lib/platform/queue/deferred';

const BUSY_WAIT_MS = 1000;

/** The sole right to work on some keys, across all processes. It runs out unless its holder stays alive. */
export class Lease {
  private readonly holder = randomUUID();
  private readonly lifeMs = config().JOB_HEARTBEAT_SECONDS * 1000;
  readonly keys: string[] = [];

  async take(key: string): Promise<void> {
    if (this.keys.includes(key)) return;
    const taken = await db().$executeRaw`
      INSERT INTO leases (key, holder, expires_at) VALUES (${key}, ${this.holder}::uuid, ${fromNow(this.lifeMs)})
      ON CONFLICT (key) DO UPDATE SET holder = excluded.holder, expires_at = excluded.expires_at
      WHERE leases.expires_at < clock_timestamp()`;
    if (taken === 0) throw busy();
    this.keys.push(key);
  }

  /** SQL that is true while every key is still held. Its row locks keep a takeover out until the statement commits. */
  stillHeld(): Prisma.Sql {
    return Prisma.sql`(SELECT count(*) = ${this.keys.length} FROM (
      SELECT FROM leases WHERE key = ANY(${this.keys}) AND holder = ${this.holder}::uuid
        AND expires_at > clock_timestamp() FOR SHARE) held)`;
  }

  /** Call inside a transaction, before changing what the lease protects. */
  async assertHeld(tx: Prisma.TransactionClient): Promise<void> {
    const [row] = await tx.$queryRaw<{ held: boolean }[]>`SELECT ${this.stillHeld()} AS held`;
    if (!row?.held) throw busy();
  }

  static async hold<T>(key: string, work: (lease: Lease) => Promise<T>): Promise<T> {
    const lease = new Lease();
    await lease.take(key);
    const renewal = setInterval(() => void lease.renew().catch(logLapse), lease.lifeMs / 3);
    try {
      return await work(lease);
    } finally {
      clearInterval(renewal);
      await lease.release().catch(logLapse);
    }
  }

  private async renew(): Promise<void> {
    await db().$executeRaw`
      UPDATE leases SET expires_at = ${fromNow(this.lifeMs)}
      WHERE key = ANY(${this.keys}) AND holder = ${this.holder}::uuid`;
  }

  private async release(): Promise<void> {
    await db()
      .$executeRaw`DELETE FROM leases WHERE key = ANY(${this.keys}) AND holder = ${this.holder}::uuid`;
  }
}

/** Does the work inside a transaction, with nobody holding these keys before it commits. False if someone holds one now. */
export async function whileUnleased(tx: Db, keys: string[], work: () => Promise<void>): Promise<boolean> {
  const holder = randomUUID();
  const taken = await tx.$executeRaw`
    INSERT INTO leases (key, holder, expires_at) SELECT unnest(${keys}::text[]), ${holder}::uuid, clock_timestamp()
    ON CONFLICT (key) DO UPDATE SET holder = excluded.holder WHERE leases.expires_at < clock_timestamp()`;
  if (taken === keys.length) await work();
  await tx.lease.deleteMany({ where: { key: { in: keys }, holder } });
  return taken === keys.length;
}

export function busy(): Busy {
  return new Busy('Another job is working on this', BUSY_WAIT_MS);
}

function logLapse(err: unknown): void {
  log().warn({ err }, 'could not update a lease; it will run out by itself');
}
