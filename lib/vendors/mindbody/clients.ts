import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import type { ClientFields } from './new-client';
import { request, requestAll } from './request';
import { accountReply, acknowledgement, clientReply, contractRowsPage, duplicatesPage } from './schemas';
import { type Account, type BeforeWrite, type Client, type ClientRef, isSameClient } from './types';

export type Identity = Pick<Client, 'firstName' | 'lastName' | 'email'>;

export function findDuplicates(caller: Caller, { firstName, lastName, email }: Identity): Promise<Client[]> {
  return requestAll(caller, {
    endpoint: 'client/clientduplicates',
    schema: duplicatesPage,
    query: { firstName, lastName, email },
  });
}

/** The client and all their contract rows. Null if Mindbody has no such client, or answers with another. */
export async function getAccount(caller: Caller, ref: ClientRef): Promise<Account | null> {
  const query = { clientId: ref.id, uniqueClientId: ref.uniqueId };
  try {
    const account = await request(caller, {
      endpoint: 'client/clientcompleteinfo',
      schema: accountReply,
      query,
    });
    if (!isSameClient(account, ref)) return null;
    // A missing list is not an empty one.
    const rows =
      account.rows ??
      (await requestAll(caller, { endpoint: 'client/clientcontracts', schema: contractRowsPage, query }));
    return { ...account, rows };
  } catch (error) {
    if (isRefusal(error, 'ClientNotFound')) return null;
    throw error;
  }
}

export function addClient(caller: Caller, fields: ClientFields, beforeWrite: BeforeWrite): Promise<Client> {
  return request(caller, { endpoint: 'client/addclient', schema: clientReply, body: fields, beforeWrite });
}

export function reactivateClient(
  caller: Caller,
  { id }: ClientRef,
  beforeWrite: BeforeWrite,
): Promise<Client> {
  // Only what changes: echoing a fetched client can delete their stored card.
  const body = { Client: { Id: id, Active: true }, CrossRegionalUpdate: false };
  return request(caller, { endpoint: 'client/updateclient', schema: clientReply, body, beforeWrite });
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
