import type { Db } from '@/lib/db';
import type { Attempt } from './attempt';
import { ENDED } from './status';

/** The one change that takes keys out of a payload. Dates, clubs and counts stay, for the ledger and the history. */
export async function erasePersonalData(tx: Db, { id, email, status, abcMemberId }: Attempt): Promise<void> {
  const mine = { where: { attemptId: id } };
  const nameless = { email: null, abcMemberId: null };
  await tx.attemptTask.deleteMany(mine);
  await tx.vendorWrite.deleteMany(mine);
  await tx.outboxMail.deleteMany(mine);
  await tx.formerStatusLink.deleteMany(mine);
  await tx.vendorCall.updateMany({ ...mine, data: { requestBody: null, responseBody: null, error: null } });
  await tx.event.updateMany({ ...mine, data: { message: null } });
  await tx.ledgerEntry.updateMany({ ...mine, data: { ...nameless, memberName: null } });
  // A roster preview lists people without linking them to an attempt.
  const listed = {
    OR: [{ attemptId: id }, { attemptId: null, email, OR: [{ abcMemberId }, { abcMemberId: null }] }],
  };
  await tx.runItem.updateMany({ where: listed, data: { ...nameless, name: null, reason: null, data: {} } });
  await tx.$executeRaw`
    UPDATE intake_attempts SET email = 'erased-' || id || '@erased.invalid', status = ${ENDED.includes(status) ? status : 'member_missing'},
      request_payload = '{}', response_payload = '{"erased": true}', error_message = NULL, problem_code = NULL,
      status_token = DEFAULT, updated_at = now()
    WHERE id = ${id}`;
}
