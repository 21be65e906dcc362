import { lockAttempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { changePerson } from '@/lib/members/people/person';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { transaction } from '@/lib/platform/db';
import { createRun } from '@/lib/runs/engine/run';
import { UserError } from '@/lib/values/errors';
import { UNFINISHED } from './items';

type Order = { why?: string; block?: boolean };

/** Ends one membership whatever ABC says, as a run of its own, and with `block` keeps them from enrolling again. Returns the run's id. */
export async function endMembership(
  staff: Staff,
  attemptId: number,
  { why, block = false }: Order = {},
): Promise<number> {
  assertAdmin(staff);
  await linkAttempts();
  const reason = why ? `Ended by ${staff.email}: ${why}` : `Ended by ${staff.email}.`;
  return transaction(async (tx) => {
    const attempt = await lockAttempt(tx, attemptId);
    if (!attempt?.mindbodyClientId || !attempt.personId || !mayHoldContract(attempt))
      throw new UserError('This member has no membership to end.');
    const underWay = await tx.runItem.count({
      where: { attemptId, outcome: { in: [...UNFINISHED] }, run: { kind: 'ending' } },
    });
    const runId =
      underWay === 0 && (await createRun(tx, { kind: 'ending', startedBy: staff.email, state: { reason } }));
    if (!runId) throw new UserError('This membership is already being ended.');

    const { club, email, memberName: name, abcMemberId } = attempt;
    await tx.runItem.create({
      data: {
        runId,
        attemptId,
        club,
        email,
        name,
        abcMemberId,
        outcome: 'ending',
        reason,
        nextTryAt: new Date(0),
      },
    });
    await record(tx, attemptId, {
      actor: staff.email,
      event: {
        kind: 'action',
        message: `Asked to end the membership${block ? ', and blocked enrolling again' : ''}${why ? `: ${why}` : '.'}`,
      },
    });
    await changePerson(tx, attempt.personId, {
      askedAt: null,
      ...(block && { block: { by: staff.email, reason: why ?? reason } }),
    });
    return runId;
  });
}
