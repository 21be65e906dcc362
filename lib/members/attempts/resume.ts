import type { ProblemCode } from '@/lib/members/problems';
import { BRIDGE } from '@/lib/platform/audit';
import { db, transaction } from '@/lib/platform/db';
import { VENDOR_NAMES, type Vendor } from '@/lib/vendors/upstream/vendor';
import { lockAttempt } from './attempt';
import { restart } from './retry';
import { requeueTask, type Task, type TaskKind } from './tasks';

const TASKS: Record<Vendor, TaskKind[]> = { abc: ['check'], mindbody: ['enroll', 'reset'] };
const OUTAGE_PROBLEMS: Record<Vendor, ProblemCode[]> = {
  abc: ['abc_unavailable'],
  mindbody: ['mindbody_unavailable', 'password_reset_failed'],
};

/** Brings forward the retries that wait for this vendor, and restarts everyone whose retries ran out. */
export async function resumeAll(vendor: Vendor): Promise<void> {
  const waiting = await db().attemptTask.findMany({
    where: {
      nextTryAt: { gt: new Date(Date.now() + 1000) },
      OR: [{ kind: { in: TASKS[vendor] } }, { waitingFor: { startsWith: VENDOR_NAMES[vendor] } }],
    },
  });
  for (const task of waiting) await transaction((tx) => requeueTask(tx, task as Task));

  const failed = await db().intakeAttempt.findMany({
    where: { problemCode: { in: OUTAGE_PROBLEMS[vendor] } },
    select: { id: true },
  });
  for (const { id } of failed) await restartAfterOutage(vendor, id);
}

/** The same for one member, whose calls then show whether the vendor is back. False if nobody waits for it. */
export async function resumeOne(vendor: Vendor): Promise<boolean> {
  const task = await db().attemptTask.findFirst({
    where: { kind: { in: TASKS[vendor] } },
    orderBy: { nextTryAt: 'asc' },
  });
  if (task) {
    // One that is due may be running, and a second job would only wait for it.
    if (task.nextTryAt > new Date()) await transaction((tx) => requeueTask(tx, task as Task));
    return true;
  }
  const failed = await db().intakeAttempt.findFirst({
    where: { problemCode: { in: OUTAGE_PROBLEMS[vendor] } },
    orderBy: { updatedAt: 'asc' },
  });
  if (failed) await restartAfterOutage(vendor, failed.id);
  return failed !== null;
}

function restartAfterOutage(vendor: Vendor, id: number): Promise<void> {
  return transaction(async (tx) => {
    const attempt = await lockAttempt(tx, id);
    // As a retry, so that the same failure is not taken for a new outage.
    if (attempt && OUTAGE_PROBLEMS[vendor].some((code) => code === attempt.problemCode))
      await restart(tx, attempt, { actor: BRIDGE, bulk: true, tries: 1 });
  });
}
