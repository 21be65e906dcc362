import { type Attempt, attemptsOf, findAttempt, lockAttempt } from '@/lib/members/attempts/attempt';
import { type Change, record } from '@/lib/members/attempts/change';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { findPerson, lockPeople, lockPerson, type Person } from '@/lib/members/people/person';
import { audit } from '@/lib/platform/audit';
import type { Staff } from '@/lib/platform/auth/staff';
import { type Db, transaction } from '@/lib/platform/db';
import { UserError } from '@/lib/values/errors';
import { storable } from '@/lib/values/text';

export const LONGEST_NOTE = 2000;

type Audit = (message: string, change?: Change) => Promise<void>;

/** Runs a staff action on a locked attempt. `audited` writes who did what, with any change, in the same transaction. */
export async function actOn(
  staff: Staff,
  id: number,
  action: (tx: Db, attempt: Attempt, audited: Audit) => Promise<void>,
): Promise<void> {
  await linkAttempts();
  return transaction(async (tx) => {
    await lockPeople(tx);
    const attempt = await lockAttempt(tx, id);
    if (!attempt) throw new UserError('This member’s record no longer exists.');
    if (attempt.responsePayload.erased) throw new UserError('This member’s personal data was erased.');
    await action(tx, attempt, (message, change) =>
      record(tx, id, { ...change, actor: staff.email, event: { kind: 'action', message } }),
    );
  });
}

/** An attempt's id, or the person's own where their requests may all have been pruned. */
export type Who = number | { personId: number };

/** The same on a locked person. With no request left to record it on, it goes in the bridge's own trail. */
export async function actOnPerson<Result>(
  staff: Staff,
  who: Who,
  action: (tx: Db, person: Person, audited: (message: string) => Promise<void>) => Promise<Result>,
): Promise<Result> {
  await linkAttempts();
  return transaction(async (tx) => {
    await lockPeople(tx);
    const opened = typeof who === 'number' ? await findAttempt(who, tx) : null;
    const found = await findPerson(typeof who === 'number' ? (opened?.personId ?? null) : who.personId, tx);
    if (!found)
      throw new UserError(
        opened ? 'ABC has not said who this member is.' : 'This member’s record no longer exists.',
      );
    const attempt = opened ?? (await attemptsOf(found.id, tx)).at(-1);
    return action(tx, await lockPerson(tx, found.id), (message) =>
      attempt
        ? record(tx, attempt.id, { actor: staff.email, event: { kind: 'action', message } })
        : audit(tx, staff.email, `Member ${found.id}: ${message}`),
    );
  });
}

/** `what` completes "Enter …". */
export function requiredText(text: string, what: string, longest: number = LONGEST_NOTE): string {
  const trimmed = storable(text).trim();
  if (!trimmed) throw new UserError(`Enter ${what}.`);
  if (trimmed.length > longest) throw new UserError(`Enter ${what} of at most ${longest} characters.`);
  return trimmed;
}
