import { config } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import type { Worker } from '@/lib/platform/db/generated/client';
import { type WorkerHealth, workerHealth } from '@/lib/platform/queue/workers';
import { type VendorHealth, vendorHealth } from '@/lib/vendors/upstream/health';
import { UNSENT_MAIL } from './unsent-mail';

export type MailHealth = {
  hasServer: boolean;
  /** Messages that have failed at least once. */
  unsent: number;
  lastSentAt: Date | null;
};

export type Health = { vendors: VendorHealth[]; mail: MailHealth; workers: WorkerHealth };

export async function bridgeHealth(): Promise<Health> {
  const [abc, mindbody, mail, workers] = await Promise.all([
    vendorHealth('abc'),
    vendorHealth('mindbody'),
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

async function mailHealth(): Promise<MailHealth> {
  const unsent = await db().outboxMail.count({ where: UNSENT_MAIL });
  const last = await db().outboxMail.findFirst({
    where: { sentAt: { not: null } },
    orderBy: { id: 'desc' },
    select: { sentAt: true },
  });
  return { hasServer: Boolean(config().SMTP_URL), unsent, lastSentAt: last?.sentAt ?? null };
}
