import { findAttempt, lockAttempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { callerFor, finishTask, type Task } from '@/lib/members/attempts/tasks';
import { withPerson } from '@/lib/members/writes/person';
import { writeOnce } from '@/lib/members/writes/write-once';
import { db } from '@/lib/platform/db';
import { sendPasswordReset } from '@/lib/vendors/mindbody/clients';

/** Mindbody cannot say whether it sent this email, so after a lost answer the member may get it twice. */
export async function resetPassword(task: Task): Promise<void> {
  const attempt = await findAttempt(task.attemptId);
  const { mindbody_client: client, password_reset_round: round } = attempt?.responsePayload ?? {};
  if (attempt?.status !== 'mb_success' || !client) return void (await finishTask(db(), task));

  const caller = callerFor(task);
  await withPerson(attempt, caller, (person) =>
    writeOnce(person, {
      kind: 'reset-password',
      key: [client.uniqueId ?? client.id, round ?? 'first'],
      send: (beforeWrite) => sendPasswordReset(caller, client, beforeWrite),
      onDone: async (tx) => {
        const latest = await lockAttempt(tx, attempt.id);
        const keepsProblem = latest?.problemCode && latest.problemCode !== 'password_reset_failed';
        await record(tx, attempt.id, {
          payload: { mindbody_password_reset_sent: latest?.responsePayload.password_reset_round === round },
          problem: keepsProblem ? undefined : null,
          event: { kind: 'mindbody', message: 'Mindbody sent their password email.' },
        });
        await finishTask(tx, task);
      },
    }),
  );
}
