import { type Attempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { ENDED, STOPPED, type Status } from '@/lib/members/attempts/status';
import type { ProblemCode } from '@/lib/members/problems';
import { claimsContract, type OlderRow } from './older-row';

/** What the bridge already knows about the row's contract. */
export type Known = {
  /** The attempt that the row merges into. */
  twin: Attempt | undefined;
  /** Another attempt in the club that is the same ABC member, with another Mindbody client. */
  rival: Attempt | undefined;
  /** An enrolled attempt rests on the row's client, so the sweep watches that contract. */
  watched: boolean;
  /** When this bridge last ended the contract. */
  endedAt: Date | null;
};

export type Standing = { status: Status; problem?: { code: ProblemCode; message: string } };

/** The attempt that stands for the same person, among those with the row's email or ABC id. Two clients never merge. */
export function findTwin(row: OlderRow, attempts: Attempt[]): Attempt | undefined {
  const fitting = attempts.filter(
    ({ mindbodyClientId }) => !mindbodyClientId || !row.clientId || mindbodyClientId === row.clientId,
  );
  // Relatives share emails, and a contract tied to the wrong one would end with that one's plan.
  const mayBeRelative = row.clientId !== null || (row.enrolled && row.abcMemberId !== null);
  return (
    fitting.find(({ abcMemberId }) => abcMemberId && abcMemberId === row.abcMemberId) ??
    fitting.find(({ mindbodyClientId }) => mindbodyClientId && mindbodyClientId === row.clientId) ??
    fitting.find(({ abcMemberId }) => !abcMemberId || !mayBeRelative)
  );
}

/** Where the attempt stands once the row is copied. Null leaves the twin as it is. No answer leads to a job. */
export function decideStanding(row: OlderRow, { twin, rival, watched, endedAt }: Known): Standing | null {
  if (twin?.status === 'mb_success') return null;
  if (!claimsContract(row)) return twin ? null : withoutContract(row);
  if (endedAt && endedAt >= row.updatedAt) return twin ? null : { status: 'terminated' };
  if (row.enrolled && !rival && !endedAt) return { status: 'mb_success' };
  // Staff who ended this one would end the enrolled member's contract.
  if (watched) return twin ? null : withoutContract(row);
  if (twin && mayHoldContract(twin)) return null;

  const client = `Mindbody client ${row.clientId ?? '(not recorded)'}`;
  const message = rival
    ? `This is a second record of ${rival.email}, with another client: ${client}.`
    : `The older bridge has ${client} for them${endedAt ? ', and changed its record after this bridge ended the contract' : ''}.`;
  return waiting(row, 'may_hold_contract', message);
}

function withoutContract(row: OlderRow): Standing {
  const status = ENDED.find((ended) => ended === row.status);
  return status ? { status } : waiting(row, 'left_unfinished', 'The older bridge did not enroll them.');
}

function waiting({ status, errorMessage }: OlderRow, code: ProblemCode, message: string): Standing {
  return {
    status: STOPPED.find((stopped) => stopped === status) ?? 'needs_review',
    problem: { code, message: errorMessage ? `${message} Its last error: ${errorMessage}` : message },
  };
}
