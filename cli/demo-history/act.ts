import { runTask } from '@/lib/members/attempts/run-task';
import { findTask } from '@/lib/members/attempts/tasks';
import { type IntakeResult, submitIntake } from '@/lib/members/intake/submit';
import { resetPassword } from '@/lib/members/reconcile/reset-password';
import { enroll } from '@/lib/members/reconcile/task';
import { BRIDGE, MEMBER } from '@/lib/platform/audit';
import type { Staff } from '@/lib/platform/auth/staff';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { advanceRun } from '@/lib/runs/engine/advance';
import { sweepDriver } from '@/lib/runs/sweep/driver';
import { startSweep } from '@/lib/runs/sweep/start';
import { syncClubs } from '@/lib/runs/sync/sync';
import { DEMO_ADMIN } from '../demo-settings';

// What a member and the worker would do, done at once in this process.

export const ADMIN: Staff = { id: 'demo', email: DEMO_ADMIN.email, name: 'Admin', role: 'admin' };

export type Asker = { club: string; email: string; abcMemberId?: string };

/** Fills in the form, and sees the enrollment to its end. */
export async function signUp({ club, email, abcMemberId }: Asker): Promise<void> {
  const submission = {
    club,
    email,
    abcMemberId,
    phone: '2125550142',
    source: 'form',
    actor: MEMBER,
  } as const;
  await seeThrough(await submitIntake(submission, await settings()));
}

export async function seeThrough(result: IntakeResult | null): Promise<void> {
  const attemptId = result?.attempt?.id;
  if (!attemptId) throw new Error('A request was not saved');
  for (const [kind, work] of [
    ['enroll', enroll],
    ['reset', resetPassword],
  ] as const) {
    const task = await findTask(attemptId, kind);
    if (task) await runTask({ id: task.jobId, attemptId, kind }, work);
  }
}

export async function sweep({ dryRun = false } = {}): Promise<void> {
  await startSweep(dryRun ? ADMIN.email : BRIDGE, { dryRun });
  await finishRuns();
}

export async function sync(): Promise<void> {
  await syncClubs({ full: true });
  await finishRuns();
}

export async function finishRuns(): Promise<void> {
  // A wait would mean that something unplanned went wrong, which is left to the worker.
  for (const { id } of await db().run.findMany({ where: { status: 'running' } }))
    while ((await advanceRun(id, sweepDriver)) === 0);
}
