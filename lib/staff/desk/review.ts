import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { type Attempt, clientIn, findAttempt, type ResponsePayload } from '@/lib/members/attempts/attempt';
import { restart } from '@/lib/members/attempts/retry';
import { othersWithClient } from '@/lib/members/people/person';
import type { Staff } from '@/lib/platform/auth/staff';
import { db } from '@/lib/platform/db';
import { Deferred } from '@/lib/platform/queue/deferred';
import { UserError } from '@/lib/values/errors';
import { isSameName } from '@/lib/values/names';
import { normalizeEmail } from '@/lib/values/text';
import { fullName } from '@/lib/vendors/abc/member';
import { getProfile, searchByEmail } from '@/lib/vendors/mindbody/clients';
import { fieldLabel, isDateField } from '@/lib/vendors/mindbody/new-client';
import { type Client, type ClientRef, isSameClient } from '@/lib/vendors/mindbody/types';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { actOn, requiredText } from './act-on';
import { canAddNewClient, canChooseClient, canSupplyFields } from './allowed';
import { tellStaff } from './tell-staff';

export const LONGEST_FIELD = 200;
const MOST_CANDIDATES = 10;
const DEALT_WITH = 'This review has already been dealt with.';

type Answer = { message: string; payload: ResponsePayload };

export async function chooseClient(staff: Staff, id: number, client: ClientRef): Promise<void> {
  const personId = (await findAttempt(id))?.personId ?? 0;
  if ((await othersWithClient(db(), personId, client)).length > 0)
    throw new UserError(
      `Client ${client.id} is another member’s. If they are the same person, join the two instead.`,
    );
  return resolve(staff, id, canChooseClient, () => ({
    message: `Chose Mindbody client ${client.id}.`,
    payload: { client_choice: { round: randomUUID(), client: { id: client.id, uniqueId: client.uniqueId } } },
  }));
}

/** Two Mindbody clients can share an id, so a candidate is named by both of theirs. */
export const candidateKey = ({ id, uniqueId }: ClientRef): string => `${id}/${uniqueId}`;

/** The clients that staff look at may be strangers, so the call log keeps nothing that Mindbody says of them. */
export const viewer = (subject: number | undefined): Caller => ({
  subject: String(subject),
  keepsNoBodies: true,
});

/** Whom a review offers. Where the member's own client is gone or shared, any stored list is from an earlier review. */
export async function candidatesOf(attempt: Attempt): Promise<ClientRef[]> {
  if (attempt.problemCode !== 'client_gone' && attempt.problemCode !== 'shared_client')
    return attempt.responsePayload.client_candidates ?? [];
  const onEmail = await searchByEmail(viewer(attempt.id), attempt.email).catch(tellStaff);
  // Staff need to see the shared client to tell whose it is, whatever its email.
  const shared = attempt.problemCode === 'shared_client' && clientIn(attempt);
  const clients = shared ? [shared, ...onEmail.filter((client) => !isSameClient(client, shared))] : onEmail;
  return clients.slice(0, MOST_CANDIDATES);
}

export async function chooseCandidate(staff: Staff, id: number, key: string): Promise<void> {
  const attempt = await findAttempt(id);
  const client =
    attempt && (await candidatesOf(attempt)).find((candidate) => candidateKey(candidate) === key);
  if (!client) throw new UserError('Choose one of the listed clients.');
  await chooseClient(staff, id, client);
}

/** Asks Mindbody who that is first: one wrong digit would give a stranger the contract. */
export async function chooseTypedClient(staff: Staff, id: number, typed: string): Promise<void> {
  const clientId = requiredText(typed, 'a Mindbody client id', LONGEST_FIELD);
  const attempt = await findAttempt(id);
  if (!attempt || !canChooseClient(attempt)) throw new UserError(DEALT_WITH);

  const client = await getProfile(viewer(id), { id: clientId, uniqueId: null }).catch((error: unknown) => {
    if (!(error instanceof VendorError || error instanceof Deferred)) throw error;
    throw new UserError(
      `Mindbody could not be asked about that client, so nothing was changed. (${error.message})`,
    );
  });
  if (!client) throw new UserError(`Mindbody has no client ${clientId}.`);
  if (!resembles(client, attempt))
    throw new UserError(
      `Client ${clientId} is ${fullName(client)}, with another name and email. Check the id, or correct that client in Mindbody first.`,
    );
  await chooseClient(staff, id, client);
}

function resembles(client: Client, { email, responsePayload }: Attempt): boolean {
  const known = responsePayload.abc_member ?? responsePayload.mindbody_client;
  return normalizeEmail(client.email) === email || isSameName(client, known ?? {});
}

export function chooseNewClient(staff: Staff, id: number): Promise<void> {
  return resolve(staff, id, canAddNewClient, () => ({
    message: 'Chose to add a new Mindbody client.',
    payload: { client_choice: { round: randomUUID(), client: null } },
  }));
}

export function supplyFields(staff: Staff, id: number, values: Record<string, string>): Promise<void> {
  return resolve(staff, id, canSupplyFields, ({ responsePayload }) => {
    const names = responsePayload.missing_fields ?? [];
    const supplied = Object.fromEntries(names.map((name) => [name, checkedField(name, values[name] ?? '')]));
    return {
      message: `Supplied: ${names.map(fieldLabel).join(', ')}.`,
      payload: { supplied_fields: { ...responsePayload.supplied_fields, ...supplied } },
    };
  });
}

function checkedField(name: string, text: string): string {
  const value = requiredText(text, `a value for “${fieldLabel(name)}”`, LONGEST_FIELD);
  if (isDateField(name) && !z.iso.date().safeParse(value).success)
    throw new UserError(`Enter “${fieldLabel(name)}” as a date, such as 1990-04-21.`);
  return value;
}

function resolve(
  staff: Staff,
  id: number,
  isOpen: (attempt: Attempt) => boolean,
  answer: (attempt: Attempt) => Answer,
): Promise<void> {
  return actOn(staff, id, async (tx, attempt, audited) => {
    if (!isOpen(attempt)) throw new UserError(DEALT_WITH);
    const { message, payload } = answer(attempt);
    await audited(message, { payload: { ...payload, alerted_problem: null } });
    await restart(tx, attempt, { actor: staff.email, bulk: false });
  });
}
