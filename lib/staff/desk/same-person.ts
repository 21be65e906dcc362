import { attemptsOf } from '@/lib/members/attempts/attempt';
import { restart } from '@/lib/members/attempts/retry';
import { joinRecord, partRecord, type RecordRef } from '@/lib/members/people/rulings';
import type { Staff } from '@/lib/platform/auth/staff';
import { UserError } from '@/lib/values/errors';
import { actOn } from './act-on';

/** Staff say whether an ABC record is this member's: they join two people, part them, or answer a review. */
export async function sayWhetherSame(
  staff: Staff,
  id: number,
  ref: RecordRef,
  isSame: boolean,
): Promise<void> {
  await actOn(staff, id, async (tx, { personId }, audited) => {
    if (!personId) throw new UserError('ABC has not said who this member is.');
    await audited(
      isSame ? 'Said that another gym record is theirs.' : 'Said that another gym record is somebody else’s.',
    );
    const theirId = isSame ? await joinRecord(tx, personId, ref) : personId;
    if (!isSame) await partRecord(tx, personId, ref, staff.email);
    for (const attempt of await attemptsOf(theirId, tx))
      if (attempt.problemCode === 'same_person' || attempt.problemCode === 'two_clients')
        await restart(tx, attempt, { actor: staff.email, bulk: false });
  });
}
