import { recordsOf } from '@/lib/members/directory/records';
import { askAbout } from '@/lib/members/people/ask-abc';
import { NO_CLIENT } from '@/lib/members/people/client-marks';
import { type Dossier, readDossiers } from '@/lib/members/people/gather';
import { ownersOf } from '@/lib/members/people/identify';
import { mergeLeased } from '@/lib/members/people/merge';
import {
  changePerson,
  findPeople,
  leaseKeyOf,
  lockPeople,
  lockPerson,
  othersWithClient,
  type Person,
} from '@/lib/members/people/person';
import { SHARED_CLIENT, TWO_CLIENTS } from '@/lib/members/people/settle-overlaps';
import { Problem } from '@/lib/members/problems';
import { db, transaction } from '@/lib/platform/db';
import { busy } from '@/lib/platform/lease';
import { isSameName } from '@/lib/values/names';
import type { Client, ClientRef } from '@/lib/vendors/mindbody/types';
import type { Work } from './work';

// The checks against everybody else that keep one client, and one contract, to one person.

/** Before a client is added: someone who has one already may be this same person. */
export async function assertNotKnownAlready(work: Work): Promise<void> {
  const { unclear, twins } = await withRelativesReread(work);
  const others = await lockOthers(work, [...ownersOf(unclear), ...twins]);
  const personId = { in: others.map(({ id }) => id) };
  const isAdding = async (): Promise<boolean> =>
    others.length > 0 &&
    (await db().vendorWrite.count({ where: { personId, kind: 'add-client', state: 'unknown' } })) > 0;
  if (others.some(({ clientId }) => clientId !== null) || (await isAdding()))
    throw new Problem(
      'same_person',
      'Another member with much the same details has a Mindbody client already.',
    );
}

/** Before a purchase: the same person may hold the contract on another client. */
export async function assertNoTwinHolds(work: Work): Promise<void> {
  const twins = await lockOthers(work, work.dossier.twins);
  if (twins.some(({ holding }) => holding !== 'none')) throw new Problem('two_clients', TWO_CLIENTS);
}

export async function assertNobodyElseHas({ personId, dossier }: Work, client: ClientRef): Promise<void> {
  const others = await othersWithClient(db(), personId, client);
  if (others.some(({ id, holding }) => holding !== 'none' && !dossier.twins.includes(id)))
    throw new Problem('shared_client', SHARED_CLIENT);
}

/** The older bridge kept no names, so a client that only its record has, under this member's name, can be theirs. */
export async function isSomeoneElses({ personId, attempt }: Work, client: Client): Promise<boolean> {
  const owners = await othersWithClient(db(), personId, client);
  if (owners.length === 0) return false;
  const records = await recordsOf(
    db(),
    owners.map(({ id }) => id),
  );
  return (
    records.some(({ member }) => member.firstName) ||
    !isSameName(client, attempt.responsePayload.abc_member ?? {})
  );
}

/** Having found that such a client is theirs, makes one person of the two, and has the work start over. */
export async function joinOlderRecord(work: Work, client: ClientRef): Promise<void> {
  const [older] = await othersWithClient(db(), work.personId, client);
  if (!older) return;
  await work.lease.take(leaseKeyOf(older.id));
  await transaction(async (tx) => {
    await lockPeople(tx);
    await work.lease.assertHeld(tx);
    await changePerson(tx, work.personId, NO_CLIENT);
    await mergeLeased(tx, await lockPerson(tx, older.id), await lockPerson(tx, work.personId));
  });
  throw busy();
}

/** When one of a person's two clients is gone, the studio has merged them, and they become one person here too. */
export async function yieldToTwin(work: Work): Promise<void> {
  const twins = await findPeople(work.dossier.twins);
  if (![...twins.values()].some(({ clientId }) => clientId !== null)) return;
  await changePerson(db(), work.personId, { ...NO_CLIENT, holding: 'none' });
  // People are merged only while nobody works on them, which the next try sees to.
  throw busy();
}

/** Twins are told from one person under a new first name by both being active, which a stored record may no longer be. */
async function withRelativesReread({ caller, dossier, personId }: Work): Promise<Dossier> {
  const lookAlikes = dossier.lookAlikes.filter((record) => record.personId !== null);
  if (lookAlikes.length === 0) return dossier;
  await askAbout(caller, lookAlikes);
  return (await readDossiers(db(), [personId]))[0] ?? dossier;
}

/** Nobody else may be giving them a client or a contract meanwhile. */
async function lockOthers({ lease }: Work, personIds: number[]): Promise<Person[]> {
  if (personIds.length === 0) return [];
  for (const id of personIds) await lease.take(leaseKeyOf(id));
  return [...(await findPeople(personIds)).values()];
}
