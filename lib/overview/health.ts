import { config } from '@/lib/config';
import { db } from '@/lib/db';
import type { Worker } from '@/lib/db/generated/client';
import { type VendorHealth, vendorHealth } from '@/lib/upstream/health';
import type { Vendor } from '@/lib/upstream/vendor';
import { type WorkerHealth, workerHealth } from '@/lib/workers';
import { UNSENT_MAIL } from './unsent-mail';

export type VendorStanding = VendorHealth & {
  /** Admins have been told of an outage, and not yet of its end. */
  isOutage: boolean;
  refusesSignIn: boolean;
};

export type MailHealth = {
  hasServer: boolean;
  /** Messages that have failed at least once. */
  unsent: number;
  lastSentAt: Date | null;
};

export type Health = { vendors: VendorStanding[]; mail: MailHealth; workers: WorkerHealth };

const REFUSED_SIGN_IN = /^\w+ (\S+: HTTP 401|usertoken\/issue: HTTP 4(?!08|29))/;

export async function bridgeHealth(): Promise<Health> {
  const [abc, mindbody, mail, workers] = await Promise.all([
    vendorStanding('abc'),
    vendorStanding('mindbody'),
    mailHealth(),
    workerHealth(),
  ]);
  return { vendors: [abc, mindbody], mail, workers };
}

/** Those seen in the last day, the latest first. */
export async function listWorkers(): Promise<(Worker & { alive: boolean })[]> {
  const [workers, { alive }] = await Promise.all([
    db().worker.findMany({ orderBy: { seenAt: 'desc' } }),
    workerHealth(),
  ]);
  return workers.map((worker, place) => ({ ...worker, alive: place < alive }));
}

async function vendorStanding(vendor: Vendor): Promise<VendorStanding> {
  const health = await vendorHealth(vendor);
  const isOutage = (await db().vendorHealth.count({ where: { vendor, outageSince: { not: null } } })) > 0;
  return { ...health, isOutage, refusesSignIn: isOutage && REFUSED_SIGN_IN.test(health.lastError ?? '') };
}

async function mailHealth(): Promise<MailHealth> {
  const unsent = await db().outboxMail.count({ where: UNSENT_MAIL });
  const last = await db().outboxMail.findFirst({
    where: { sentAt: { not: null } },
    orderBy: { id: 'desc' },
    select: { sentAt: true },
  });
  return { hasServer: Boolean(config().SMTP_URL), unsent, lastSentAt: last?.sentAt ?? null };
}
