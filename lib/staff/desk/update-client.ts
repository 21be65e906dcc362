import { findAttempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { clientColumns, type Difference, differences } from '@/lib/members/people/client-marks';
import { changePerson, clientOf, decidingRecord, findPerson } from '@/lib/members/people/person';
import { refreshPerson } from '@/lib/members/people/refresh';
import { rereadAccount } from '@/lib/members/reconcile/read-account';
import { changeDetails } from '@/lib/members/reconcile/update-client';
import { takeTurn } from '@/lib/members/writes/turn';
import type { Staff } from '@/lib/platform/auth/staff';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import type { Member } from '@/lib/vendors/abc/member';
import { tellStaff } from './tell-staff';

/** Where ABC's name or email is no longer their client's, by the last reads of both. */
export async function outdatedInMindbody(
  personId: number | null,
): Promise<{ fields: Difference[]; inAbc: Member | null }> {
  const person = await findPerson(personId);
  const inAbc = person && (await decidingRecord(db(), person));
  if (!person || !inAbc) return { fields: [], inAbc: null };
  // A name that staff supplied differs on purpose.
  const isSupplied = await db().$executeRaw`
    SELECT FROM intake_attempts WHERE person_id = ${person.id} AND response_payload->'supplied_fields' ?| '{FirstName,LastName}'`;
  return { fields: differences(person, inAbc).filter((field) => field !== 'name' || !isSupplied), inAbc };
}

/** Gives their Mindbody client the name and email that ABC has now. Both are read afresh first. */
export async function updateMindbodyClient(staff: Staff, attemptId: number): Promise<void> {
  const person = await findPerson((await findAttempt(attemptId))?.personId ?? null);
  const client = person && clientOf(person);
  if (!client) throw new UserError('This member has no Mindbody client.');
  const caller = { attemptId };
  try {
    await refreshPerson(caller, person.id, await settings());
    await takeTurn({ personId: person.id, attemptId }, caller, async (turn) => {
      const account = await rereadAccount(turn, client);
      await changePerson(db(), person.id, clientColumns(account));
      const { fields, inAbc } = await outdatedInMindbody(person.id);
      if (!inAbc || fields.length === 0) return;
      if (!account.active)
        throw new UserError('The studio has deactivated their client, and an update would reactivate it.');

      const { firstName, lastName, email } = inAbc;
      await changeDetails(turn, account, {
        ...(fields.includes('name') && { firstName, lastName }),
        ...(fields.includes('email') && { email }),
      });
      const message = `Updated their ${fields.join(' and ')} in Mindbody.`;
      await record(db(), attemptId, { actor: staff.email, event: { kind: 'action', message } });
    });
  } catch (error) {
    tellStaff(error);
  }
}
