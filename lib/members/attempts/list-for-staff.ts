import { guideFor, type ProblemCode } from '@/lib/members/problems';
import type { Db } from '@/lib/platform/db';
import { attemptsOf, mayHoldContract } from './attempt';
import { record } from './change';

/** Puts a person who may hold a contract on Home, once, without changing their status or hiding another cause. */
export async function listForStaff(
  tx: Db,
  personId: number,
  code: ProblemCode,
  message: string,
): Promise<void> {
  const attempts = (await attemptsOf(personId, tx)).filter(mayHoldContract);
  const free = attempts.find(({ problemCode }) => !problemCode || guideFor(problemCode).found);
  if (!free || attempts.some(({ problemCode }) => problemCode === code)) return;
  await record(tx, free.id, {
    problem: { code, message },
    event: { kind: 'problem', message: `${guideFor(code).title}.` },
  });
}

/** Takes a person off Home for those of these causes that they were listed for. */
export async function unlist(tx: Db, personIds: number[], codes: ProblemCode[]): Promise<void> {
  await tx.intakeAttempt.updateMany({
    where: { personId: { in: personIds }, status: 'mb_success', problemCode: { in: codes } },
    data: { problemCode: null, errorMessage: null },
  });
}
