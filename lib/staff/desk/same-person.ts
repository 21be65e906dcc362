import { attemptsOf } from '@/lib/members/attempts/attempt';
import { restart } from '@/lib/members/attempts/retry';
import { findRecords, isAnyOf } from '@/lib/members/directory/records';
import { joinRecord, partRecord, type RecordRef } from '@/lib/members/people/rulings';
import type { Staff } from '@/lib/platform/auth/staff';
import { actOnPerson, type Who } from './act-on';

const ANSWERED = ['same_person', 'two_clients'];

/**
 * Staff say whether an ABC record is this member's: they join two people, part them, or answer a review.
 * Returns the id that the person has now.
 */
export function sayWhetherSame(staff: Staff, who: Who, ref: RecordRef, isSame: boolean): Promise<number> {
  return actOnPerson(staff, who, async (tx, person, audited) => {
    await audited(
      isSame ? 'Said that another gym record is theirs.' : 'Said that another gym record is somebody else’s.',
    );
    const theirId = isSame ? await joinRecord(tx, person.id, ref) : person.id;
    if (!isSame) await partRecord(tx, person.id, ref, staff.email);
    // Whoever has that record may be waiting for the same answer.
    const [other] = await findRecords(tx, isAnyOf([ref]));
    const answered = isSame ? [...ANSWERED, 'shared_client'] : ANSWERED;
    for (const personId of new Set([theirId, other?.personId ?? theirId]))
      for (const attempt of await attemptsOf(personId, tx))
        if (answered.includes(attempt.problemCode ?? ''))
          await restart(tx, attempt, { actor: staff.email, bulk: false });
    return theirId;
  });
}
