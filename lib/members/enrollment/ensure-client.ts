import { type Attempt, clientOf } from '@/lib/members/attempts/attempt';
import { Problem } from '@/lib/members/problems';
import { includeClient, type Person } from '@/lib/members/writes/person';
import { writeOnce } from '@/lib/members/writes/write-once';
import { db } from '@/lib/platform/db';
import { isDuplicateRefusal, updateClient } from '@/lib/vendors/mindbody/clients';
import type { ClientFields } from '@/lib/vendors/mindbody/new-client';
import { type Account, type ClientRef, isSameClient } from '@/lib/vendors/mindbody/types';
import { addNewClient, findLostClient, identityOf } from './add-client';
import { followClientId, recordClient, recordReactivation } from './effects';
import { matchClient } from './match-client';
import { readAccount } from './read-account';

/** Finds, reactivates or adds the member's one Mindbody client, and returns it with its contract rows. */
export async function ensureClient(
  person: Person,
  attempt: Attempt,
  contractId: number,
  defaults: ClientFields,
): Promise<Account> {
  const choice = attempt.responsePayload.client_choice;
  const known = choice ? choice.client : (clientOf(attempt) ?? (await findLostClient(person)));
  const account = known && (await readAccount(person, known));
  if (account) return adopt(person, attempt, account);
  if (known && (choice || !attempt.responsePayload.abc_member)) throw gone(known);

  const identity = await identityOf(attempt);
  const match = await matchClient(person.caller, attempt, identity, contractId);
  if (match) return use(person, attempt, match);
  // The client was probably merged into one that we cannot see, and adding another cannot be undone.
  if (known) throw gone(known);

  const added = await addNewClient(person, attempt, identity, defaults).catch(async (error: unknown) => {
    // Someone added them in Mindbody since we asked.
    const client =
      isDuplicateRefusal(error) && (await matchClient(person.caller, attempt, identity, contractId));
    if (client) return { client, isNew: false };
    throw error;
  });
  if (!added.isNew) return use(person, attempt, added.client);
  await includeClient(person, added.client);
  return { ...added.client, active: true, birthDate: null, phone: '', createdOn: null, rows: [] };
}

async function use(person: Person, attempt: Attempt, client: ClientRef): Promise<Account> {
  const account = await readAccount(person, client);
  if (!account) throw gone(client);
  return adopt(person, attempt, account);
}

async function adopt(person: Person, attempt: Attempt, account: Account): Promise<Account> {
  const earlier = clientOf(attempt);
  await recordClient(db(), attempt.id, account, {
    message: earlier?.id === account.id ? undefined : `Found them in Mindbody as client ${account.id}.`,
    isAnother: earlier !== null && !isSameClient(earlier, account),
  });
  await followClientId(db(), account);
  if (account.active) return account;

  const client = { id: account.id, uniqueId: account.uniqueId };
  await writeOnce(person, {
    kind: 'reactivate',
    key: [attempt.id, account.id, attempt.responsePayload.password_reset_round ?? 'first'],
    intent: { client },
    send: async (beforeWrite) => void (await updateClient(person.caller, client, {}, beforeWrite)),
    onDone: (tx) => recordReactivation(tx, attempt.id),
  });
  return account;
}

function gone({ id }: ClientRef): Problem {
  return new Problem('client_gone', `Mindbody has no client ${id}.`);
}
