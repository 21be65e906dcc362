import type { Db } from '@/lib/platform/db';
import { lockKey } from '@/lib/platform/db/lock';
import { jsonb } from '@/lib/platform/db/sql';
import { isSameFirstName } from '@/lib/values/names';
import { fold } from '@/lib/values/text';
import { type Attempt, asAttempt, type RequestPayload, type Source } from './attempt';
import { move } from './change';
import { CHECKING, ENDED } from './status';

/** A checked request: the club is known, and the email is trimmed and lower-cased. */
export type Submission = {
  club: string;
  email: string;
  phone?: string;
  firstName?: string;
  /** The one record that is meant, as in an invitation. */
  abcMemberId?: string;
  source: Source;
  actor: string;
  notify?: boolean;
  confirmed?: boolean;
};

export const HOW_IT_CAME: Record<Source, string> = {
  form: 'Asked for the membership.',
  desk: 'Signed up at the desk.',
  roster: 'Came in with a roster import.',
  adopted: 'Copied from the older bridge.',
  invitation: 'Accepted the invitation.',
  sync: 'Began to qualify, and was enrolled without asking.',
};

/** Serializes the transactions that decide which attempt a club and email stand for. */
export async function lockEmail(tx: Db, { club, email }: Pick<Submission, 'club' | 'email'>): Promise<void> {
  await lockKey(tx, `${club} ${email}`);
}

/** Counts the submission on the attempt that it most likely repeats, or on a new one. ABC's answer may move it. */
export async function saveSubmission(tx: Db, submission: Submission): Promise<number> {
  const { club, email, actor } = submission;
  await lockEmail(tx, submission);
  const rows = await tx.intakeAttempt.findMany({ where: { club, email }, orderBy: { id: 'asc' } });
  const repeated = likelyRepeat(rows.map(asAttempt), submission.firstName);
  if (!repeated) return createAttempt(tx, submission);

  await countSubmission(tx, repeated.id, submission, 1);
  if (ENDED.includes(repeated.status)) await move(tx, repeated.id, [{ to: 'pending' }], { actor });
  return repeated.id;
}

function likelyRepeat(attempts: Attempt[], firstName: string | undefined): Attempt | undefined {
  const identified = attempts.filter((attempt) => attempt.abcMemberId);
  const named = identified.find(({ responsePayload }) =>
    isSameFirstName(responsePayload.abc_member?.firstName, firstName),
  );
  if (named) return named;
  const [only] = attempts;
  if (attempts.length === 1 && only?.abcMemberId && (!firstName || !only.responsePayload.abc_member))
    return only;

  // While ABC's answer is awaited, another first name may be a relative, whose request must not replace this one.
  return attempts.find(
    ({ abcMemberId, status, requestPayload }) =>
      !abcMemberId &&
      (!CHECKING.includes(status) || fold(requestPayload.first_name ?? '') === fold(firstName ?? '')),
  );
}

export async function createAttempt(tx: Db, submission: Submission): Promise<number> {
  const { club, email, source, actor } = submission;
  const [{ id }] = await tx.$queryRaw<[{ id: number }]>`
    WITH created AS (
      INSERT INTO intake_attempts (club, email, source, request_payload)
      VALUES (${club}, ${email}, ${source}, ${jsonb(requestPayloadOf(submission))}) RETURNING id, status
    ) INSERT INTO events (attempt_id, kind, status, actor, message)
      SELECT id, 'submitted', status, ${actor}, ${HOW_IT_CAME[source]} FROM created RETURNING attempt_id AS id`;
  return id;
}

export async function countSubmission(
  tx: Db,
  id: number,
  submission: Submission,
  count: number,
): Promise<void> {
  const { source, actor } = submission;
  await tx.$executeRaw`
    WITH counted AS (
      UPDATE intake_attempts SET attempts_count = attempts_count + ${count}, source = ${source}, updated_at = now(),
        request_payload = ${jsonb(requestPayloadOf(submission))}
      WHERE id = ${id} RETURNING id
    ) INSERT INTO events (attempt_id, kind, actor, message)
      SELECT id, 'submitted', ${actor}, ${HOW_IT_CAME[source]} FROM counted`;
}

export async function amendRequest(tx: Db, id: number, change: RequestPayload): Promise<void> {
  await tx.$executeRaw`UPDATE intake_attempts SET request_payload = request_payload || ${jsonb(change)} WHERE id = ${id}`;
}

/** The submission that an attempt stands for, to check it again later. */
export function submissionOf(attempt: Attempt, actor: string): Submission {
  const { club, email, source, requestPayload } = attempt;
  const { phone, first_name: firstName, notify, confirmed } = requestPayload;
  const ownRecord = requestPayload.own_record_only ? (attempt.abcMemberId ?? undefined) : undefined;
  const abcMemberId = attempt.abcMemberId ? ownRecord : requestPayload.invited_id;
  return { club, email, source, actor, phone, firstName, abcMemberId, notify, confirmed };
}

function requestPayloadOf(submission: Submission): RequestPayload {
  const { club, email, phone, firstName, abcMemberId, notify, confirmed } = submission;
  return { club, email, phone, first_name: firstName, invited_id: abcMemberId, notify, confirmed };
}
