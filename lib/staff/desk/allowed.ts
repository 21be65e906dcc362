import { type Attempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { CHECKING, STOPPED } from '@/lib/members/attempts/status';
import type { ProblemCode } from '@/lib/members/problems';

// When each action makes sense. The page offers by these rules, and the action checks them again under its lock.

const hasCause = ({ problemCode }: Attempt, ...causes: ProblemCode[]): boolean =>
  causes.some((cause) => cause === problemCode);

export const isEnrolled = ({ status }: Attempt): boolean => status === 'mb_success';

/** A job or a web process may be about to write to the attempt. */
export const isUnderWay = ({ status, problemCode }: Attempt): boolean =>
  status === 'enqueued' || (CHECKING.includes(status) && !problemCode);

export const canApprove = ({ status, responsePayload }: Attempt): boolean =>
  (status === 'ineligible' || status === 'terminated') && Boolean(responsePayload.abc_member);

export const canChooseClient = (attempt: Attempt): boolean =>
  hasCause(attempt, 'several_clients', 'similar_client', 'client_gone', 'shared_client');

/** Adding needs ABC's record of the member. */
export const canAddNewClient = (attempt: Attempt): boolean =>
  canChooseClient(attempt) && Boolean(attempt.responsePayload.abc_member);

export const canSupplyFields = (attempt: Attempt): boolean =>
  hasCause(attempt, 'missing_fields', 'name_taken');

/** A request that has ever named somebody stays theirs. */
export const canCorrect = ({ status, abcMemberId, mindbodyClientId, responsePayload }: Attempt): boolean =>
  status === 'member_missing' && !abcMemberId && !mindbodyClientId && !responsePayload.erased;

export const canEnd = (attempt: Attempt): boolean =>
  Boolean(attempt.mindbodyClientId) && mayHoldContract(attempt);

/** Never where a contract may be alive outside the sweep, since nothing else would bring it to light. */
export const canDismiss = (attempt: Attempt): boolean =>
  Boolean(attempt.problemCode) &&
  (isEnrolled(attempt) ||
    attempt.status === 'upstream_error' ||
    (STOPPED.includes(attempt.status) && !mayHoldContract(attempt)));

export const canErase = (attempt: Attempt): boolean => !mayHoldContract(attempt) && !isUnderWay(attempt);
