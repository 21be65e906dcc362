import { lockAttempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { transaction } from '@/lib/platform/db';
import { createRun } from '@/lib/runs/engine/run';
import { UserError } from '@/lib/values/errors';
import { UNFINISHED } from './items';

/** Ends one membership whatever ABC says, as a run of its own. Returns the run's id. */
export async function endMembership(staff: Staff, attemptId: number): Promise<number> {
  assertAdmin(staff);
  return transaction(async (tx) => {
    const attempt = await lockAttempt(tx, attemptId);
    if (!attempt?.mindbodyClientId || !mayHoldContract(attempt))
      throw new UserError('This member has no membership to end.');
    const underWay = await tx.runItem.count({
      where: { attemptId, outcome: { in: [...UNFINISHED] }, run: { kind: 'ending' } },
    });
    const runId = underWay === 0 && (await createRun(tx, { kind: 'ending', startedBy: staff.email }));
    if (!runId) throw new UserError('This membership is already being ended.');

    const { club, email, memberName: name, abcMemberId } = attempt;
    const reason = `Ended by ${staff.email}.`;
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
      event: { kind: 'action', message: 'Asked to end the membership.' },
    });
    return runId;
  });
}
