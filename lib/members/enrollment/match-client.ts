import type { Attempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { Problem, type ProblemCode } from '@/lib/members/problems';
import { db } from '@/lib/platform/db';
import { fold, normalizeEmail } from '@/lib/values/text';
import { findDuplicates, getAccount, type Identity } from '@/lib/vendors/mindbody/clients';
import type { Client } from '@/lib/vendors/mindbody/types';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { isOpen } from './decide-purchase';
import { rowsOf } from './read-account';

const MOST_CANDIDATES = 10;

/** The existing client who is this person, or null if one must be added. Anything less clear goes to staff. */
export async function matchClient(
  caller: Caller,
  attempt: Attempt,
  identity: Identity,
  contractId: number,
): Promise<Client | null> {
  const duplicates = await findDuplicates(caller, identity);
  const exact = duplicates.filter((client) => isExactly(client, identity));
  if (exact.length > 1) return theOneHolder(caller, attempt, exact, contractId);
  if (exact[0]) return exact[0];

  const staffChoseNew = attempt.responsePayload.client_choice?.client === null;
  if (duplicates.length === 0 || staffChoseNew) return null;
  throw await review(attempt, 'similar_client', duplicates);
}

/** Names are compared too: relatives share emails, and Mindbody drops a filter that it does not know. */
export function isExactly(client: Client, identity: Identity): boolean {
  return (
    normalizeEmail(client.email) === identity.email &&
    fold(client.firstName) === fold(identity.firstName) &&
    fold(client.lastName) === fold(identity.lastName)
  );
}

async function theOneHolder(
  caller: Caller,
  attempt: Attempt,
  clients: Client[],
  contractId: number,
): Promise<Client> {
  const candidates: (Client & { holdsContract: boolean })[] = [];
  for (const client of clients) {
    const account = await getAccount(caller, client);
    candidates.push({
      ...client,
      holdsContract: account !== null && rowsOf(account, contractId).some(isOpen),
    });
  }
  const [holder, ...others] = candidates.filter((candidate) => candidate.holdsContract);
  if (holder && others.length === 0) return holder;
  throw await review(attempt, 'several_clients', candidates);
}

async function review(attempt: Attempt, code: ProblemCode, clients: Client[]): Promise<Problem> {
  const candidates = clients.slice(0, MOST_CANDIDATES);
  await record(db(), attempt.id, { payload: { client_candidates: candidates } });
  return new Problem(
    code,
    `Mindbody clients that could be this member: ${candidates.map(({ id }) => id).join(', ')}.`,
  );
}
