import { type Db, Prisma } from '@/lib/platform/db';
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

export type Mentioned = Pick<Attempt, 'id' | 'email' | 'memberName' | 'abcMemberId' | 'mindbodyClientId'>;

/** A namesake's review keeps a copy of each Mindbody client that it offered. */
export async function eraseFromReviews(
  tx: Db,
  { email, memberName, mindbodyClientId }: Mentioned,
): Promise<void> {
  const isTheirs = Prisma.sql`(client->>'id' = ${mindbodyClientId} OR (lower(client->>'email') = ${email}
    AND lower(concat_ws(' ', client->>'firstName', client->>'lastName')) = lower(${memberName})))`;
  const clients = Prisma.sql`jsonb_array_elements(response_payload->'client_candidates') AS client`;
  await tx.$executeRaw`
    UPDATE intake_attempts SET response_payload = jsonb_set(response_payload, '{client_candidates}',
      (SELECT coalesce(jsonb_agg(client), '[]') FROM ${clients} WHERE ${isTheirs} IS NOT TRUE))
    WHERE jsonb_typeof(response_payload->'client_candidates') = 'array'
      AND EXISTS (SELECT FROM ${clients} WHERE ${isTheirs})`;
}
