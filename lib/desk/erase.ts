import { mayHoldContract } from '@/lib/attempts/attempt';
import { erasePersonalData } from '@/lib/attempts/erase';
import { assertAdmin, type Staff } from '@/lib/auth/staff';
import { UserError } from '@/lib/errors';
import { actOn } from './act-on';

export async function eraseMember(staff: Staff, id: number): Promise<void> {
  assertAdmin(staff);
  await actOn(staff, id, async (tx, attempt, audited) => {
    if (mayHoldContract(attempt))
      throw new UserError('End their membership first, or nobody could end it later.');
    if (attempt.status === 'enqueued')
      throw new UserError('They are being enrolled. Wait for that to finish.');
    await erasePersonalData(tx, attempt);
    await audited('Erased their personal data.');
  });
}
