import { config } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import type { Worker } from '@/lib/platform/db/generated/client';
import { type WorkerHealth, workerHealth } from '@/lib/platform/queue/workers';
import { settings } from '@/lib/platform/settings';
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
    abcHealth(),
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

/** A refusal is no trouble once its club is out of Settings. */
async function abcHealth(): Promise<VendorHealth> {
  const [health, { clubs }] = await Promise.all([vendorHealth('abc'), settings()]);
  const refusedClubs = health.refusedClubs.filter((club) => clubs.some(({ number }) => number === club));
  if (health.state !== 'refused' || refusedClubs.length > 0) return { ...health, refusedClubs };
  return { ...health, refusedClubs, state: health.failingSince ? 'failing' : 'ok' };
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
