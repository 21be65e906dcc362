import { type Attempt, findAttempt, lockAttempt } from '@/lib/members/attempts/attempt';
import { type Change, move, record } from '@/lib/members/attempts/change';
import { callerFor, finishTask, queueTask, type Task } from '@/lib/members/attempts/tasks';
import { assertWritesAllowed } from '@/lib/members/writes/pause';
import { withPerson } from '@/lib/members/writes/person';
import { type Db, db, transaction } from '@/lib/platform/db';
import { absoluteUrl, statusPath } from '@/lib/platform/links';
import { log } from '@/lib/platform/log';
import { mailMember } from '@/lib/platform/mail/outbox';
import { settings } from '@/lib/platform/settings';
import type { Client } from '@/lib/vendors/mindbody/types';
import { chargeMessage } from './effects';
import { ensureClient } from './ensure-client';
import { ensureContract, type Holding } from './ensure-contract';
import { findFreeContract } from './find-contract';

/** Safe to run from the top at any time: each step reads Mindbody before it writes. */
export async function enroll(task: Task): Promise<void> {
  const queued = await findAttempt(task.attemptId);
  if (!queued) return;
  const current = await settings();
  await assertWritesAllowed(current);

  await withPerson(queued, callerFor(task), async (person) => {
    // Read again under the lease, in case a termination has just had it.
    const attempt = await findAttempt(task.attemptId);
    if (attempt?.status !== 'enqueued' && attempt?.status !== 'mb_success')
      return void (await finishTask(db(), task));

    const contract = await findFreeContract(person.caller, current);
    const account = await ensureClient(person, attempt, contract.id, current.fieldDefaults);
    const holding = await ensureContract(person, account, {
      contractId: contract.id,
      locationId: current.locationId,
    });
    await transaction(async (tx) => {
      await person.lease.assertHeld(tx);
      await complete(tx, task, account, holding);
    });
    log().info({ attemptId: attempt.id }, 'enrolled');
  });
}

async function complete(tx: Db, task: Task, client: Client, { contractId, note }: Holding): Promise<void> {
  const attempt = await lockAttempt(tx, task.attemptId);
  if (!attempt) return;
  const { id, responsePayload } = attempt;
  const charge = responsePayload.unreviewed_charge_cents;
  // An older bridge's enrolled row may not say; that member has long since set a password.
  const resetSent = responsePayload.mindbody_password_reset_sent ?? attempt.status === 'mb_success';
  const change: Change = {
    payload: {
      mindbody_password_reset_sent: resetSent,
      mindbody_contract_id: contractId,
      may_hold_contract: true,
      termination_started: false,
      alerted_problem: null,
    },
    problem: charge ? { code: 'charged', message: chargeMessage(charge) } : null,
  };

  if (await move(tx, id, [{ to: 'mb_success', message: note }], change)) await welcome(tx, attempt, client);
  else await record(tx, id, { ...change, event: note ? { kind: 'mindbody', message: note } : undefined });
  await finishTask(tx, task);

  if (!resetSent) await queueTask(tx, id, 'reset', { bulk: task.bulk });
}

async function welcome(tx: Db, attempt: Attempt, { firstName, lastName, email }: Client): Promise<void> {
  if (attempt.requestPayload.notify === false) return;
  const url = absoluteUrl(statusPath(attempt.statusToken));
  await mailMember(tx, attempt.id, attempt.email, {
    kind: 'member_enrolled',
    firstName,
    lastName,
    email,
    url,
  });
}
