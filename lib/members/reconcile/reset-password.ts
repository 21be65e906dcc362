import { findAttempt, lockAttempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { callerFor, finishTask, type Task } from '@/lib/members/attempts/tasks';
import { takeTurn } from '@/lib/members/writes/turn';
import { writeOnce } from '@/lib/members/writes/write-once';
import { db } from '@/lib/platform/db';
import { getProfile, sendPasswordReset } from '@/lib/vendors/mindbody/clients';
import { asProblem, clientGone } from './read-account';

/** Mindbody cannot say whether it sent this email, so after a lost answer the member may get it twice. */
export async function resetPassword(task: Task): Promise<void> {
  const attempt = await findAttempt(task.attemptId);
  const { mindbody_client: client, password_reset_round: round } = attempt?.responsePayload ?? {};
  if (attempt?.status !== 'mb_success' || !client || !attempt.personId)
    return void (await finishTask(db(), task));

  const caller = callerFor(task);
  // What Mindbody said of them is blanked after two days.
  const spelling = client.email ? client : await getProfile(caller, client).catch(asProblem);
  if (!spelling) throw clientGone(client);
  await takeTurn({ personId: attempt.personId, attemptId: attempt.id }, caller, (turn) =>
    writeOnce(turn, {
      kind: 'reset-password',
      key: [client.uniqueId ?? client.id, round ?? 'first'],
      send: (beforeWrite) => sendPasswordReset(caller, spelling, beforeWrite),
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
