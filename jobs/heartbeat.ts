import { randomUUID } from 'node:crypto';
import type { PgBoss } from 'pg-boss';
import { config } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { reportAlive, reportStalled, reportStopped } from '@/lib/platform/queue/workers';

// Lanes ask for jobs twice a second. Looks are counted, not time, so that a busy processor is not taken for a stall.
const LOOK_MS = 1000;
const QUIET_LOOKS_TO_STALL = 8;

export type Heartbeat = { stop(): Promise<void> };

/** Tells the database whether this worker is taking jobs, and does `chores` with each beat while it is. */
export async function startHeartbeat(boss: PgBoss, chores: () => Promise<void>): Promise<Heartbeat> {
  const id = randomUUID();
  let report: Promise<void>;
  let lastFetch = 0;
  let quietLooks = 0;
  const isStalled = (): boolean => quietLooks >= QUIET_LOOKS_TO_STALL;

  async function beat(): Promise<void> {
    if (isStalled()) return;
    report = reportAlive(id);
    await report;
    await chores();
  }

  async function look(): Promise<void> {
    const wasStalled = isStalled();
    const fetched = Math.max(lastFetch, ...boss.getWipData().map((lane) => lane.lastFetchedOn ?? 0));
    quietLooks = fetched > lastFetch ? 0 : quietLooks + 1;
    lastFetch = fetched;
    if (isStalled() === wasStalled) return;
    log().warn(wasStalled ? 'the worker is taking jobs again' : 'the worker cannot take jobs');
    await (wasStalled ? beat() : reportStalled(id));
  }

  await beat();
  const timers = [
    setInterval(() => void beat().catch(logMissed), (config().JOB_HEARTBEAT_SECONDS * 1000) / 2),
    setInterval(() => void look().catch(logMissed), LOOK_MS),
  ];
  return {
    async stop() {
      for (const timer of timers) clearInterval(timer);
      // A report still under way would bring the worker back.
      await report.catch(() => {});
      await reportStopped(id).catch(logMissed);
    },
  };
}

function logMissed(err: unknown): void {
  log().warn({ err }, 'worker could not reach the database');
}
