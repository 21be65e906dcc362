import { setTimeout as sleep } from 'node:timers/promises';
import { db } from '@/lib/platform/db';
import { Busy } from '@/lib/platform/queue/deferred';
import { workerHealth } from '@/lib/platform/queue/workers';
import { settings } from '@/lib/platform/settings';
import { driveRun } from '@/lib/runs/engine/advance';
import { sweepDriver } from '@/lib/runs/sweep/driver';
import { endDueNotices } from '@/lib/runs/sweep/start-check';
import { greetNewcomers } from './greet';
import { noteTry } from './schedule';
import { type Synced, syncClubs } from './sync';

type Options = {
  full: boolean;
  onProgress(text: string): void;
  startWorker(): Promise<{ stop(): Promise<void> }>;
};

const POLL_MS = 200;

/** Syncs in this process, and sees through what follows from it. Starts a worker if there is work and none is up. */
export async function syncToEnd({
  full,
  onProgress,
  startWorker,
}: Options): Promise<{ summary: string; errors: number }> {
  await noteTry();
  const { clubs, newcomers, errors } = await syncWhenFree(full, onProgress);
  for (const error of errors) onProgress(error);

  await endDueNotices();
  const checks = await db().run.findMany({
    where: { kind: 'check', status: 'running' },
    select: { id: true },
  });
  for (const { id } of checks) await driveRun(id, sweepDriver, async () => {});
  const checked = (outcome: string): Promise<number> =>
    db().runItem.count({ where: { runId: { in: checks.map(({ id }) => id) }, outcome } });

  const total = { enrolling: 0, invited: 0 };
  let worker: { stop(): Promise<void> } | undefined;
  try {
    for (let isMore = true; isMore; ) {
      const { enrolling, invited } = await greetNewcomers();
      total.enrolling += enrolling;
      total.invited += invited;
      isMore = enrolling + invited > 0;
      while (await isWorkDue()) {
        if (!worker && (await workerHealth()).alive === 0) worker = await startWorker();
        await sleep(POLL_MS);
      }
    }
  } finally {
    await worker?.stop();
  }

  const counts = {
    clubs,
    newcomers,
    ...total,
    in_notice: await checked('in_notice'),
    terminated: await checked('terminated'),
    held: await checked('held'),
  };
  const failures = errors.length + (await checked('failed'));
  const summary = Object.entries({ ...counts, errors: failures }).map(([name, count]) => `${name}=${count}`);
  return { summary: summary.join(' '), errors: failures };
}

async function syncWhenFree(full: boolean, onProgress: (text: string) => void): Promise<Synced> {
  for (let waits = 0; ; waits += 1) {
    try {
      return await syncClubs({ full });
    } catch (error) {
      if (!(error instanceof Busy)) throw error;
      if (waits === 0) onProgress('A sync is already under way; waiting for it.');
      await sleep(error.waitMs);
    }
  }
}

/** Work that waits for a retry, an outage or a pause is left to the worker. */
async function isWorkDue(): Promise<boolean> {
  if ((await settings()).writesPaused) return false;
  const soon = new Date(Date.now() + 10_000);
  const isDown = (await db().vendorHealth.count({ where: { openUntil: { not: null } } })) > 0;
  return (
    !isDown && (await db().attemptTask.count({ where: { bulk: true, nextTryAt: { lt: soon } }, take: 1 })) > 0
  );
}
