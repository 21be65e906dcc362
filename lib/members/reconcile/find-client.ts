import { clientColumns } from '@/lib/members/people/client-marks';
import { changePerson, clientOf } from '@/lib/members/people/person';
import { assertSettled, includeClient, includeEmail } from '@/lib/members/writes/turn';
import { db, transaction } from '@/lib/platform/db';
import { isDuplicateRefusal } from '@/lib/vendors/mindbody/clients';
import type { Account, ClientRef } from '@/lib/vendors/mindbody/types';
import { addNewClient, findLostClient, identityOf } from './add-client';
import { recordClient } from './effects';
import { assertNameIsFree, matchClient } from './match-client';
import { assertNobodyElseHas, assertNotKnownAlready, joinOlderRecord, yieldToTwin } from './other-people';
import { clientGone, readAccount, rereadAccount } from './read-account';
import type { Work } from './work';

/** The person's one client with its rows: the one that they have, or that is theirs in Mindbody, or else a new one. */
export async function findOrAddClient(work: Work): Promise<Account> {
  const known = await knownClient(work);
  if (known) return follow(work, known);

  const identity = await identityOf(work);
  await includeEmail(work, identity.email);
  assertSettled(work);
  const { match, onEmail } = await matchClient(work, identity);
  if (match) return use(work, match);

  await assertNotKnownAlready(work);
  await assertNameIsFree(work, identity, onEmail);
  const added = await addNewClient(work, identity).catch(async (error: unknown) => {
    if (!isDuplicateRefusal(error)) throw error;
    // Someone added them in Mindbody since we asked.
    const again = await matchClient(work, identity);
    if (again.match) return { client: again.match, isNew: false };
    await assertNameIsFree(work, identity, again.onEmail);
    throw error;
  });
  if (!added.isNew) return use(work, added.client);
  await includeClient(work, added.client);
  return {
    ...identity,
    ...added.client,
    active: true,
    birthDate: null,
    phone: '',
    createdOn: null,
    rows: [],
  };
}

/** The same for someone who has a client, and is not to be given another. */
export async function findTheirClient(work: Work): Promise<Account> {
  const known = (await knownClient(work)) ?? clientOf(work.person);
  if (!known) throw new Error(`Person ${work.personId} has no Mindbody client`);
  return follow(work, known);
}

async function knownClient(work: Work): Promise<ClientRef | null> {
  const choice = work.attempt.responsePayload.client_choice;
  return (await findLostClient(work)) ?? (choice ? choice.client : clientOf(work.person));
}

/** A client who is gone was probably merged into another. That one is looked for, and none is added. */
async function follow(work: Work, known: ClientRef): Promise<Account> {
  await assertNobodyElseHas(work, known);
  const account = await readAccount(work, known);
  if (account) return adopt(work, account);

  const { client_choice: choice, abc_member: member } = work.attempt.responsePayload;
  if (choice || !member) throw clientGone(known);
  await yieldToTwin(work);
  const identity = await identityOf(work);
  await includeEmail(work, identity.email);
  const { match } = await matchClient(work, identity);
  if (!match) throw clientGone(known);
  return use(work, match);
}

async function use(work: Work, match: ClientRef): Promise<Account> {
  await joinOlderRecord(work, match);
  return adopt(work, await rereadAccount(work, match));
}

async function adopt(work: Work, account: Account): Promise<Account> {
  const { attempt, caller, person } = work;
  const isKnown = attempt.mindbodyClientId === account.id && person.clientUniqueId === account.uniqueId;
  // A sweep's look keeps nothing that Mindbody said but the ids.
  if (caller.runId !== undefined && isKnown) await changePerson(db(), person.id, clientColumns(account));
  else {
    const message =
      attempt.mindbodyClientId === account.id ? undefined : `Found them in Mindbody as client ${account.id}.`;
    await transaction((tx) => recordClient(tx, work, account, message));
  }
  return account;
}
