import { findAttempt, lockAttempt } from '@/lib/members/attempts/attempt';
import { move, record } from '@/lib/members/attempts/change';
import { lockEmail, submissionOf } from '@/lib/members/attempts/save';
import { lookUp } from '@/lib/members/intake/look-up';
import { credentialsSchema } from '@/lib/members/intake/parse-submission';
import { actOnLookup } from '@/lib/members/intake/submit';
import { lockPeople } from '@/lib/members/people/person';
import type { Staff } from '@/lib/platform/auth/staff';
import { transaction } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import { clubName, settings } from '@/lib/platform/settings';
import { UserError } from '@/lib/values/errors';
import { fieldFaults } from '@/lib/values/field-faults';
import { canCorrect } from './allowed';
import { tellStaff } from './tell-staff';

const correction = credentialsSchema.omit({ phone: true });
const DEALT_WITH = 'This request has already been dealt with.';

/**
 * Corrects a request that ABC did not find, and checks it again. Its status link goes on working.
 * `fields.record` is the ABC id of a near match. Returns the attempt that the request is now part of.
 */
export async function correctRequest(
  staff: Staff,
  id: number,
  fields: Record<string, string>,
): Promise<number> {
  const { club, email, first_name: firstName } = correction.parse(fields);
  const [typed, current] = await Promise.all([findAttempt(id), settings()]);
  if (!typed || !canCorrect(typed)) throw new UserError(DEALT_WITH);
  if (!current.clubs.some(({ number }) => number === club))
    throw fieldFaults({ club: 'Choose one of the listed clubs.' });

  const confirmed = email === typed.email ? typed.requestPayload.confirmed : undefined;
  const submission = {
    ...submissionOf(typed, staff.email),
    club,
    email,
    firstName,
    confirmed,
    abcMemberId: undefined,
  };
  const lookup = await lookUp({ attemptId: id }, submission, current, fields.record).catch(tellStaff);
  if (!lookup.member)
    throw new UserError(
      lookup.onEmail.length > 0
        ? 'Several members have that email, and none has that first name. Nothing was changed.'
        : `ABC has no member with that email at ${clubName(current, club)}. Nothing was changed.`,
    );
  if (fields.record && lookup.member.id !== fields.record)
    throw new UserError(
      'ABC’s record of that member has changed, so nothing was done. Search for them instead.',
    );

  return transaction(async (tx) => {
    await lockPeople(tx);
    await lockEmail(tx, submission);
    const saved = await lockAttempt(tx, id);
    if (!saved || !canCorrect(saved)) throw new UserError(DEALT_WITH);
    const payload = { ...saved.requestPayload, club, email, first_name: firstName, confirmed };
    await tx.$executeRaw`
      UPDATE intake_attempts SET club = ${club}, email = ${email}, request_payload = ${jsonb(payload)} WHERE id = ${id}`;
    await move(tx, id, [{ to: 'pending' }], { actor: staff.email });
    const theirId = (await actOnLookup(tx, submission, id, lookup, current)).attempt?.id ?? id;
    const message = `Corrected their request, which gave ${typed.email} at ${clubName(current, typed.club)}.`;
    await record(tx, theirId, { actor: staff.email, event: { kind: 'action', message } });
    return theirId;
  });
}
