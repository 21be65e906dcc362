import type { Attempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { phonesOf } from '@/lib/members/directory/records';
import { othersWithClient } from '@/lib/members/people/person';
import { Problem } from '@/lib/members/problems';
import { resolveWrite, writeOnce } from '@/lib/members/writes/write-once';
import { type Db, db } from '@/lib/platform/db';
import { phoneKey } from '@/lib/values/phones';
import { digest, fold, normalizeEmail } from '@/lib/values/text';
import type { Member } from '@/lib/vendors/abc/member';
import {
  addClient,
  findDuplicates,
  type Identity,
  isMissingFieldRefusal,
} from '@/lib/vendors/mindbody/clients';
import { type ClientFields, describeNewClient, fieldLabel, namesOf } from '@/lib/vendors/mindbody/new-client';
import { forgetSite, listRequiredFields } from '@/lib/vendors/mindbody/site';
import { type Client, type ClientRef, refOf } from '@/lib/vendors/mindbody/types';
import { recordClient } from './effects';
import type { Work } from './work';

export function memberOf({ id, club, responsePayload }: Attempt): Member {
  if (!responsePayload.abc_member)
    throw new Error(`Attempt ${id} was queued without ABC's record of the member`);
  return { ...responsePayload.abc_member, club };
}

export async function identityOf({ attempt }: Work): Promise<Identity> {
  const { firstName, lastName } = namesOf(memberOf(attempt), attempt.responsePayload.supplied_fields ?? {});
  if (firstName && lastName) return { firstName, lastName, email: attempt.email };
  throw await missingFields(attempt, describe(attempt, [], {}).missing);
}

/** As Mindbody compares them. Names are compared too: relatives share emails, and Mindbody drops a filter that it does not know. */
export function isExactly(client: Client, identity: Identity): boolean {
  return (
    normalizeEmail(client.email) === identity.email &&
    fold(client.firstName) === fold(identity.firstName) &&
    fold(client.lastName) === fold(identity.lastName)
  );
}

/** Anyone can fill in the form, so a stranger's typed phone does not replace ABC's. */
export function trustedPhone(
  { source, requestPayload }: Pick<Attempt, 'source' | 'requestPayload'>,
  member: Member,
): string | undefined {
  const { phone, confirmed } = requestPayload;
  const inAbc = phonesOf(member);
  const isTrusted =
    source !== 'form' || confirmed || inAbc.length === 0 || inAbc.includes(phoneKey(phone) ?? '');
  return isTrusted ? phone : undefined;
}

/** `isNew` is false when an earlier job added the client, who may have been given a contract since. */
export async function addNewClient(
  work: Work,
  identity: Identity,
): Promise<{ client: ClientRef; isNew: boolean }> {
  const fields = await completeFields(work);
  const round = work.attempt.responsePayload.client_choice?.round ?? 'first';
  try {
    const { result, replayed } = await writeOnce<ClientRef>(work, {
      kind: 'add-client',
      key: [work.personId, digest(identity.email, fold(identity.firstName), fold(identity.lastName)), round],
      intent: identity,
      send: async (beforeWrite) => refOf(await addClient(work.caller, fields, beforeWrite)),
      onDone: (tx, client) => recordAdded(tx, work, { ...identity, ...client }),
    });
    return { client: result, isNew: !replayed };
  } catch (error) {
    if (isMissingFieldRefusal(error)) {
      // The studio may have changed its requirements since they were cached.
      forgetSite();
      await completeFields(work);
    }
    throw error;
  }
}

/** Looks for the client of an add whose answer was lost, under the name that was sent, which ABC may since have changed. */
export async function findLostClient(work: Work): Promise<Client | null> {
  const write = work.unknownWrites.find(
    ({ kind, personId }) => kind === 'add-client' && personId === work.personId,
  );
  if (!write) return null;
  const identity = write.intent as Identity;
  const found: Client[] = [];
  for (const client of await findDuplicates(work.caller, identity))
    if (isExactly(client, identity) && (await othersWithClient(db(), work.personId, client)).length === 0)
      found.push(client);

  const client = found.length === 1 ? found[0] : undefined;
  await resolveWrite(work, write, async (tx) => {
    if (client) await recordAdded(tx, work, client);
    return client ? { result: refOf(client) } : null;
  });
  return client ?? null;
}

function recordAdded(tx: Db, work: Work, client: Client): Promise<void> {
  return recordClient(tx, work, client, `Added them to Mindbody as client ${client.id}.`);
}

async function completeFields({ caller, attempt, settings }: Work): Promise<ClientFields> {
  const { fields, missing } = describe(attempt, await listRequiredFields(caller), settings.fieldDefaults);
  if (missing.length === 0) return fields;
  forgetSite();
  throw await missingFields(attempt, missing);
}

function describe(
  attempt: Attempt,
  required: string[],
  defaults: ClientFields,
): ReturnType<typeof describeNewClient> {
  const member = memberOf(attempt);
  const supplied = attempt.responsePayload.supplied_fields ?? {};
  return describeNewClient({
    member,
    email: attempt.email,
    phone: trustedPhone(attempt, member),
    required,
    supplied,
    defaults,
  });
}

async function missingFields(attempt: Attempt, missing: string[]): Promise<Problem> {
  await record(db(), attempt.id, { payload: { missing_fields: missing } });
  return new Problem('missing_fields', `Mindbody requires: ${missing.map(fieldLabel).join(', ')}.`);
}
