import { type Attempt, lockAttempt } from '@/lib/members/attempts/attempt';
import { type Change, record } from '@/lib/members/attempts/change';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { lockPeople } from '@/lib/members/people/person';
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

/** `what` completes "Enter …". */
export function requiredText(text: string, what: string, longest: number = LONGEST_NOTE): string {
  const trimmed = storable(text).trim();
  if (!trimmed) throw new UserError(`Enter ${what}.`);
  if (trimmed.length > longest) throw new UserError(`Enter ${what} of at most ${longest} characters.`);
  return trimmed;
}
