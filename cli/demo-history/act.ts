import { runTask } from '@/lib/members/attempts/run-task';
import { findTask } from '@/lib/members/attempts/tasks';
import { submitIntake } from '@/lib/members/intake/submit';
import { resetPassword } from '@/lib/members/reconcile/reset-password';
import { enroll } from '@/lib/members/reconcile/task';
import { MEMBER } from '@/lib/platform/audit';
import { settings } from '@/lib/platform/settings';
import { advanceRun } from '@/lib/runs/engine/advance';
import { sweepDriver } from '@/lib/runs/sweep/driver';
import { startSweep } from '@/lib/runs/sweep/start';

// What a member and the worker would do, done at once in this process.

export type Person = { club: string; email: string };

/** Fills in the form, and sees the enrollment to its end. Returns the attempt's id. */
export async function signUp({ club, email }: Person): Promise<number> {
  const submission = { club, email, phone: '2125550142', source: 'form', actor: MEMBER } as const;
  const { attempt } = await submitIntake(submission, await settings());
  if (!attempt) throw new Error(`The request of ${email} was not saved`);
  await workFor(attempt.id);
  return attempt.id;
}

async function workFor(attemptId: number): Promise<void> {
  for (const [kind, work] of [
    ['enroll', enroll],
    ['reset', resetPassword],
  ] as const) {
    const task = await findTask(attemptId, kind);
    if (task) await runTask({ id: task.jobId, attemptId, kind }, work);
  }
}

export async function sweep(startedBy: string, dryRun = false): Promise<void> {
  const runId = await startSweep(startedBy, { dryRun });
  // A wait would mean that something unplanned went wrong, which is left to the worker.
  while (runId && (await advanceRun(runId, sweepDriver)) === 0);
}
