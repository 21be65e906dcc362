import { guideFor, type ProblemCode } from '@/lib/members/problems';
import type { Db } from '@/lib/platform/db';
import { absoluteUrl, memberPath } from '@/lib/platform/links';
import { alertAdmins } from '@/lib/platform/mail/outbox';
import { redact } from '@/lib/platform/secrets/redact';
import { clubName, settings } from '@/lib/platform/settings';
import type { Attempt } from './attempt';
import type { TaskKind } from './tasks';

export const BUYING = 'Buying the free contract in Mindbody';

type Failure = { code: ProblemCode; step: string; message: string };

export async function alertAbout(tx: Db, attempt: Attempt, { code, step, message }: Failure): Promise<void> {
  const { title, meaning, remedy } = guideFor(code);
  const who = {
    name: attempt.memberName ?? attempt.requestPayload.first_name ?? null,
    email: attempt.email,
    club: clubName(await settings(tx), attempt.club),
  };
  // This email is meant to be forwarded, so it leaves out the birth date and address.
  const { abc_member: _profile, supplied_fields: _supplied, ...response } = attempt.responsePayload;
  const payload = redact(
    JSON.stringify({ attempt: attempt.id, request: attempt.requestPayload, response }, null, 2),
  );
  const url = absoluteUrl(memberPath(attempt.id));
  await alertAdmins(
    tx,
    { kind: 'attempt_failed', who, step, title, meaning, remedy, url, error: message, payload },
    attempt.id,
  );
}

export function stepOf(kind: TaskKind, attempt: Attempt, code: ProblemCode): string {
  if (kind === 'check' || code.startsWith('abc_')) return 'Looking the member up in ABC';
  if (kind === 'reset') return 'Sending Mindbody’s password email';
  if (guideFor(code).found) return 'Checking their membership in Mindbody';
  if (code.startsWith('contract_')) return 'Finding the free contract in Mindbody';
  return attempt.mindbodyClientId && !guideFor(code).review
    ? BUYING
    : 'Finding or adding the client in Mindbody';
}
