import { eraseFromReviews, type Mentioned } from '@/lib/members/attempts/erase';
import { type Db, Prisma } from '@/lib/platform/db';
import type { MailMessage } from '@/lib/platform/mail/messages';
import { MAIL_SEAL } from '@/lib/platform/mail/outbox';
import { seal, unseal } from '@/lib/platform/secrets/seal';

const ERASED = '[erased]';
// An id such as 400 would also match what is about others.
const SHORTEST_MENTION = 5;

/** Removes a person from the places that no link to their attempt leads to. Call before the attempt is emptied. */
export async function eraseMentions(tx: Db, attempt: Mentioned): Promise<void> {
  const { id, email, abcMemberId, mindbodyClientId } = attempt;
  const mention = mentionPattern(attempt);

  await tx.$executeRaw`
    UPDATE ledger_entries SET key = 'erased:' || id, mindbody_client_id = '', client_contract_id = NULL WHERE attempt_id = ${id}`;
  // Entries outlive a pruned attempt, so a person who came back can have some with no link.
  await tx.$executeRaw`
    UPDATE ledger_entries SET key = 'erased:' || id, mindbody_client_id = '', client_contract_id = NULL,
      member_name = NULL, email = NULL, abc_member_id = NULL
    WHERE attempt_id IS NULL AND (abc_member_id = ${abcMemberId} OR mindbody_client_id = ${mindbodyClientId})`;
  await tx.$executeRaw`
    UPDATE run_items SET name = NULL, email = NULL, abc_member_id = NULL, reason = NULL, data = '{}'
    WHERE attempt_id IS NULL AND abc_member_id = ${abcMemberId}`;
  await tx.$executeRaw`DELETE FROM roster_members WHERE abc_member_id = ${abcMemberId}`;
  // An upload cannot be edited, so it goes, with its sample cells. The preview stays, but not its choice of columns.
  const theirRuns = Prisma.sql`(SELECT run_id FROM run_items WHERE attempt_id = ${id} OR email = ${email})`;
  await tx.$executeRaw`DELETE FROM roster_files WHERE run_id IN ${theirRuns}`;
  await tx.$executeRaw`
    UPDATE runs SET state = jsonb_set(state, '{file,layout,examples}', '[]', false) WHERE id IN ${theirRuns}`;

  await tx.$executeRaw`
    UPDATE vendor_calls SET request_body = NULL, response_body = NULL, error = regexp_replace(error, ${mention}, ${ERASED}, 'gi')
    WHERE request_body ~* ${mention} OR response_body ~* ${mention} OR error ~* ${mention}`;
  // It quotes a vendor, who may have named them in any way.
  await tx.$executeRaw`
    UPDATE vendor_health SET last_error = ${ERASED}
    WHERE last_error ~* ${mention} OR last_error IN (SELECT error FROM vendor_calls WHERE attempt_id = ${id})`;
  await tx.$executeRaw`
    UPDATE runs SET error_message = regexp_replace(error_message, ${mention}, ${ERASED}, 'gi') WHERE error_message ~* ${mention}`;
  await eraseFromReviews(tx, attempt);
  await eraseFromMail(tx, attempt, new RegExp(mention, 'gi'));
}

/** Their email, name or ids as whole words, in the syntax that PostgreSQL and JavaScript share. */
function mentionPattern({ email, memberName, abcMemberId, mindbodyClientId }: Mentioned): string {
  const words = [email, encodeURIComponent(email), memberName, abcMemberId, mindbodyClientId]
    .flatMap((word) => (word && word.length >= SHORTEST_MENTION ? word : []))
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return `(?<![\\w.])(?:${words.join('|')})(?!\\w)`;
}

async function eraseFromMail(tx: Db, { email }: Mentioned, mention: RegExp): Promise<void> {
  await tx.outboxMail.deleteMany({
    where: { attemptId: null, kind: { startsWith: 'member_' }, recipients: { has: email } },
  });
  // Sent mail keeps no text. An unsent digest can name them among others.
  const unsent = await tx.outboxMail.findMany({
    where: { attemptId: null, sealedMessage: { not: null }, kind: { not: { startsWith: 'staff_' } } },
  });
  for (const { id, sealedMessage } of unsent) {
    const text = JSON.stringify(unseal<MailMessage>(MAIL_SEAL, sealedMessage ?? ''));
    const cleaned = JSON.parse(text, (key, value) =>
      typeof value === 'string' && key !== 'url' && key !== 'kind' ? value.replace(mention, ERASED) : value,
    );
    if (JSON.stringify(cleaned) !== text)
      await tx.outboxMail.updateMany({
        where: { id, sentAt: null },
        data: { sealedMessage: seal(MAIL_SEAL, cleaned) },
      });
  }
}
