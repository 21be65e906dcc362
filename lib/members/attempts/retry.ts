import { changePerson } from '@/lib/members/people/person';
import { BRIDGE } from '@/lib/platform/audit';
import type { Db } from '@/lib/platform/db';
import type { Attempt } from './attempt';
import { move, record } from './change';
import { amendRequest } from './save';
import { CHECKING, ENDED, STOPPED } from './status';
import { queueTask, type TaskKind } from './tasks';

type Options = { actor: string; bulk: boolean; tries?: number };

/** Starts again at once whatever the attempt is waiting for or failed at. The attempt must be locked. */
export async function restart(tx: Db, attempt: Attempt, { actor, bulk, tries }: Options): Promise<void> {
  const { id, status, personId } = attempt;
  const kind = nextTask(attempt, await tx.attemptTask.findMany({ where: { attemptId: id } }));
  if (kind === 'check') await askAboutSamePerson(tx, attempt);

  if (kind === 'enroll' && STOPPED.includes(status)) await move(tx, id, [{ to: 'enqueued' }], { actor });
  else if (ENDED.includes(status)) await move(tx, id, [{ to: 'pending' }], { actor });
  else if (!STOPPED.includes(status) && attempt.problemCode !== 'charged')
    await record(tx, id, { problem: null });
  // ABC is read again, since what staff mended may be there. Only staff's retry overrules the studio.
  if (kind === 'enroll' && personId)
    await changePerson(tx, personId, { judgedAt: null, ...(actor !== BRIDGE && { askedAt: new Date() }) });
  await queueTask(tx, id, kind, { bulk, tries });
}

function nextTask(attempt: Attempt, waiting: { kind: string }[]): TaskKind {
  const { status, responsePayload, problemCode } = attempt;
  if (CHECKING.includes(status) || ENDED.includes(status)) return 'check';
  if (status === 'mb_success') {
    const onlyResetIsOwed =
      problemCode === 'password_reset_failed' ||
      (waiting.length > 0 && waiting.every(({ kind }) => kind === 'reset'));
    return onlyResetIsOwed ? 'reset' : 'enroll';
  }
  return status === 'enqueued' || responsePayload.abc_member ? 'enroll' : 'check';
}

/** By first name, or the check could settle on a relative. Not by record, since they may have a new one. */
async function askAboutSamePerson(tx: Db, { id, requestPayload, responsePayload }: Attempt): Promise<void> {
  const firstName = responsePayload.abc_member?.firstName;
  await amendRequest(tx, id, {
    ...(firstName && { first_name: firstName }),
    ...(requestPayload.own_record_only && { own_record_only: false }),
  });
}
