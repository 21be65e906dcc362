import { normalizeEmail } from '@/lib/values/text';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import type { ClientFields } from './new-client';
import { request, requestAll } from './request';
import {
  acknowledgement,
  clientReply,
  contractRowsPage,
  duplicatesPage,
  membershipsPage,
  profileReply,
  profilesPage,
} from './schemas';
import {
  type Account,
  type BeforeWrite,
  type Client,
  type ClientRef,
  isSameClient,
  type Profile,
} from './types';

export type Identity = Pick<Client, 'firstName' | 'lastName' | 'email'>;

export function findDuplicates(caller: Caller, { firstName, lastName, email }: Identity): Promise<Client[]> {
  return requestAll(caller, {
    endpoint: 'client/clientduplicates',
    schema: duplicatesPage,
    query: { firstName, lastName, email },
  });
}

/** The clients with exactly this email, inactive ones too. Mindbody's own search is fuzzy, and lags behind new clients. */
export async function searchByEmail(caller: Caller, email: string): Promise<Profile[]> {
  const query = { searchText: email, includeInactive: true };
  const rows = await requestAll(caller, { endpoint: 'client/clients', schema: profilesPage, query });
  return rows.filter((client) => normalizeEmail(client.email) === email);
}

/** Mindbody answers for another client who has the same `Id`, so nothing that names this one can be trusted. */
export class SharedClientId extends Error {
  override name = 'SharedClientId';

  constructor({ id }: ClientRef) {
    super(`Two Mindbody clients have the id ${id}.`);
  }
}

/** The client as they are now, followed by `UniqueId` if their `Id` was edited. Null if they are gone. */
export async function getProfile(caller: Caller, ref: ClientRef): Promise<Profile | null> {
  const answer = await whoAnswersTo(caller, ref);
  if (answer && isSameClient(answer, ref)) return answer;
  if (ref.uniqueId === null) return null;

  const query = { uniqueIds: [ref.uniqueId], includeInactive: true };
  const { rows } = await request(caller, { endpoint: 'client/clients', schema: profilesPage, query });
  const client = rows.find(({ uniqueId }) => uniqueId === ref.uniqueId);
  if (!client) return null;
  const again = client.id === ref.id ? answer : await whoAnswersTo(caller, client);
  if (again && !isSameClient(again, client)) throw new SharedClientId(client);
  return client;
}

/** The same, with all their contract rows. Those that come with the client may lack future and ended ones. */
export async function getAccount(caller: Caller, ref: ClientRef): Promise<Account | null> {
  const client = await getProfile(caller, ref);
  if (!client) return null;
  const query = { clientId: client.id, uniqueClientId: client.uniqueId };
  const rows = await requestAll(caller, {
    endpoint: 'client/clientcontracts',
    schema: contractRowsPage,
    query,
  });
  return { ...client, rows };
}

async function whoAnswersTo(caller: Caller, { id, uniqueId }: ClientRef): Promise<Profile | null> {
  const query = { clientId: id, uniqueClientId: uniqueId };
  try {
    return await request(caller, { endpoint: 'client/clientcompleteinfo', schema: profileReply, query });
  } catch (error) {
    if (isRefusal(error, 'ClientNotFound')) return null;
    throw error;
  }
}

/** The ids of the memberships that each of up to 200 clients has today. */
export async function listMemberships(caller: Caller, clientIds: string[]): Promise<Map<string, number[]>> {
  const query = { clientIds };
  const rows = await requestAll(caller, {
    endpoint: 'client/activeclientsmemberships',
    schema: membershipsPage,
    query,
  });
  return new Map(rows.map(({ clientId, membershipIds }) => [clientId, membershipIds]));
}

export function addClient(caller: Caller, fields: ClientFields, beforeWrite: BeforeWrite): Promise<Client> {
  // Left out, the first two silence the email that links their account, and class notices.
  const body = { ...fields, SendAccountEmails: true, SendScheduleEmails: true, SendPromotionalEmails: false };
  return request(caller, { endpoint: 'client/addclient', schema: clientReply, body, beforeWrite });
}

/** Any update also reactivates. Returns the client whom Mindbody changed, who may be another with the same `Id`. */
export function updateClient(
  caller: Caller,
  { id }: ClientRef,
  { firstName, lastName, email }: Partial<Identity>,
  beforeWrite: BeforeWrite,
): Promise<Profile> {
  // Only what changes: echoing a fetched client can delete their stored card.
  const changes = { Id: id, Active: true, FirstName: firstName, LastName: lastName, Email: email };
  const body = { Client: changes, CrossRegionalUpdate: false };
  return request(caller, { endpoint: 'client/updateclient', schema: profileReply, body, beforeWrite });
}

export async function sendPasswordReset(
  caller: Caller,
  client: Identity,
  beforeWrite: BeforeWrite,
): Promise<void> {
  const body = { UserEmail: client.email, UserFirstName: client.firstName, UserLastName: client.lastName };
  await request(caller, {
    endpoint: 'client/sendpasswordresetemail',
    schema: acknowledgement,
    body,
    beforeWrite,
  });
}

export const isDuplicateRefusal = (error: unknown): boolean => isRefusal(error, 'InvalidClientCreation');
export const isMissingFieldRefusal = (error: unknown): boolean => isRefusal(error, 'MissingRequiredFields');

function isRefusal(error: unknown, code: string): boolean {
  return error instanceof VendorError && error.kind === 'refused' && error.code === code;
}
