import type { Attempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { Problem } from '@/lib/members/problems';
import type { Person } from '@/lib/members/writes/person';
import { resolveWrite, writeOnce } from '@/lib/members/writes/write-once';
import { type Db, db, transaction } from '@/lib/platform/db';
import { digest, fold } from '@/lib/values/text';
import type { Member } from '@/lib/vendors/abc/member';
import {
  addClient,
  findDuplicates,
  type Identity,
  isMissingFieldRefusal,
} from '@/lib/vendors/mindbody/clients';
import { type ClientFields, describeNewClient, fieldLabel, namesOf } from '@/lib/vendors/mindbody/new-client';
import { forgetSite, listRequiredFields } from '@/lib/vendors/mindbody/site';
import type { Client } from '@/lib/vendors/mindbody/types';
import { recordClient } from './effects';
import { isExactly } from './match-client';

function recordAdded(tx: Db, attemptId: number, client: Client): Promise<void> {
  return recordClient(tx, attemptId, client, {
    message: `Added them to Mindbody as client ${client.id}.`,
    isAnother: true,
  });
}

function memberOf({ id, responsePayload }: Attempt): Member {
  if (!responsePayload.abc_member)
    throw new Error(`Attempt ${id} was queued without ABC's record of the member`);
  return responsePayload.abc_member;
}

export async function identityOf(attempt: Attempt): Promise<Identity> {
  const { firstName, lastName } = namesOf(memberOf(attempt), attempt.responsePayload.supplied_fields ?? {});
  if (firstName && lastName) return { firstName, lastName, email: attempt.email };
  throw await missingFields(attempt, describe(attempt, [], {}).missing);
}

/** `isNew` is false when an earlier job added the client, who may have been given a contract since. */
export async function addNewClient(
  person: Person,
  attempt: Attempt,
  identity: Identity,
  defaults: ClientFields,
): Promise<{ client: Client; isNew: boolean }> {
  const fields = await completeFields(person, attempt, defaults);
  const round = attempt.responsePayload.client_choice?.round ?? 'first';
  try {
    const { result, replayed } = await writeOnce<Client>(person, {
      kind: 'add-client',
      key: [digest(identity.email, fold(identity.firstName), fold(identity.lastName)), round],
      intent: identity,
      send: (beforeWrite) => addClient(person.caller, fields, beforeWrite),
      onDone: (tx, client) => recordAdded(tx, attempt.id, client),
    });
    return { client: result, isNew: !replayed };
  } catch (error) {
    if (isMissingFieldRefusal(error)) {
      // The studio may have changed its requirements since they were cached.
      forgetSite();
      await completeFields(person, attempt, defaults);
    }
    throw error;
  }
}

/** Looks for the client of an add whose answer was lost, under the name that was sent, which ABC may since have changed. */
export async function findLostClient(person: Person): Promise<Client | null> {
  const write = person.unknownWrites.find(
    ({ kind, attemptId }) => kind === 'add-client' && attemptId === person.attemptId,
  );
  if (!write) return null;
  const identity = write.intent as Identity;
  const [client, ...others] = (await findDuplicates(person.caller, identity)).filter((found) =>
    isExactly(found, identity),
  );
  if (!client || others.length > 0) return null;
  await transaction(async (tx) => {
    await recordAdded(tx, person.attemptId, client);
    await resolveWrite(tx, write, { result: client });
  });
  return client;
}

async function completeFields(
  person: Person,
  attempt: Attempt,
  defaults: ClientFields,
): Promise<ClientFields> {
  const { fields, missing } = describe(attempt, await listRequiredFields(person.caller), defaults);
  if (missing.length === 0) return fields;
  forgetSite();
  throw await missingFields(attempt, missing);
}

function describe(
  attempt: Attempt,
  required: string[],
  defaults: ClientFields,
): ReturnType<typeof describeNewClient> {
  const { email, requestPayload, responsePayload } = attempt;
  const supplied = responsePayload.supplied_fields ?? {};
  return describeNewClient({
    member: memberOf(attempt),
    email,
    phone: requestPayload.phone,
    required,
    supplied,
    defaults,
  });
}

async function missingFields(attempt: Attempt, missing: string[]): Promise<Problem> {
  await record(db(), attempt.id, { payload: { missing_fields: missing } });
  return new Problem('missing_fields', `Mindbody requires: ${missing.map(fieldLabel).join(', ')}.`);
}
