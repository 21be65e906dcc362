import { record } from '@/lib/members/attempts/change';
import { emailsEverOf, type StoredRecord } from '@/lib/members/directory/records';
import { readNeighbourhood } from '@/lib/members/people/kin';
import { placeholderEmails } from '@/lib/members/people/placeholders';
import { Problem, type ProblemCode } from '@/lib/members/problems';
import { studioToday } from '@/lib/members/studio-day';
import { includeEmail } from '@/lib/members/writes/turn';
import { db } from '@/lib/platform/db';
import type { Name } from '@/lib/values/names';
import { normalizeEmail } from '@/lib/values/text';
import { findPeopleByEmail } from '@/lib/vendors/abc/client';
import {
  findDuplicates,
  getAccount,
  getProfile,
  type Identity,
  searchByEmail,
} from '@/lib/vendors/mindbody/clients';
import { type Client, isSameClient, type Profile } from '@/lib/vendors/mindbody/types';
import { sideBySide } from '@/lib/vendors/upstream/rate-limit';
import { isExactly, memberOf } from './add-client';
import { type Candidate, type Whose, whoseClient } from './choose-client';
import { isSomeoneElses } from './other-people';
import { knownContracts } from './plan-contracts';
import { asProblem } from './read-account';
import { liveRows } from './rows';
import type { Work } from './work';

const MOST_CANDIDATES = 10;

type Described = Client & Candidate;
type Offered = Client & { holdsContract?: boolean };

/** The existing client who is this person, or null if one must be added. Anything less clear goes to staff. */
export async function matchClient(
  work: Work,
  identity: Identity,
): Promise<{ match: Client | null; onEmail: Client[] }> {
  const { caller, attempt } = work;
  const [duplicates, searched] = await sideBySide(
    caller,
    (first) => findDuplicates(first, identity),
    (second) => searchByEmail(second, identity.email),
  );
  const hasEmail = (client: Client): boolean => normalizeEmail(client.email) === identity.email;
  const onEmail = await describe(work, searched, duplicates.filter(hasEmail));

  const { client_choice: choice, client_candidates: offered = [] } = attempt.responsePayload;
  const staffChoseNew = choice?.client === null;
  const member = { ...identity, birthDate: memberOf(attempt).birthDate };
  const those = (whose: Whose, clients: Described[], others: Name[] = []): Described[] =>
    clients.filter(
      (client) =>
        whoseClient(client, member, others) === whose &&
        !(staffChoseNew && offered.some((other) => isSameClient(other, client))),
    );

  const isOnEmail = those('theirs', onEmail).length > 0;
  const onFormer = isOnEmail ? [] : await onOtherEmails(work, identity, work.dossier.records);
  const theirs = those('theirs', [...onEmail, ...onFormer]);
  if (theirs.length > 0)
    return { match: theirs[1] ? await theOneHolder(work, theirs) : (theirs[0] ?? null), onEmail };
  if (staffChoseNew) return { match: null, onEmail };

  // A record that only may be theirs makes no client theirs.
  const onDoubtful = await onOtherEmails(work, identity, work.dossier.unclear);
  const similar: Client[] = those('theirs', onDoubtful);
  const unclear = those('unclear', [...onEmail, ...onFormer, ...onDoubtful]);
  // ABC is asked who else has an email only when that could spare staff a review.
  for (const [email, clients] of Map.groupBy(unclear, (client) => normalizeEmail(client.email)))
    similar.push(...those('unclear', clients, await othersOnEmail(work, email)));
  similar.push(...duplicates.filter((client) => !hasEmail(client)));
  if (similar.length > 0) throw await review(work, 'similar_client', similar);
  return { match: null, onEmail };
}

/** The studio may know them under an email that they had before, or have at another club. */
async function onOtherEmails(work: Work, { email }: Identity, records: StoredRecord[]): Promise<Described[]> {
  const emails = emailsEverOf(records).filter((other) => other !== email);
  const placeholders = await placeholderEmails(db(), emails);
  const clients: Described[] = [];
  for (const other of emails.filter((one) => !placeholders.includes(one))) {
    await includeEmail(work, other);
    clients.push(...(await describe(work, await searchByEmail(work.caller, other), [])));
  }
  return clients;
}

/** Mindbody refuses a second client with one name and email, so staff must supply a name that differs. */
export async function assertNameIsFree(
  { attemptId }: Work,
  identity: Identity,
  onEmail: Client[],
): Promise<void> {
  const namesake = onEmail.find((client) => isExactly(client, identity));
  if (!namesake) return;
  await record(db(), attemptId, { payload: { missing_fields: ['FirstName', 'LastName'] } });
  throw new Problem('name_taken', `Mindbody client ${namesake.id} has this name and email.`);
}

/** A duplicate comes without a birth date, and the search lags, so one that it lacks is read. */
async function describe(work: Work, searched: Profile[], duplicates: Client[]): Promise<Described[]> {
  const unsearched = duplicates.filter((client) => !searched.some((found) => isSameClient(found, client)));
  const described: Described[] = [];
  for (const client of [...searched, ...unsearched]) {
    const isTaken = await isSomeoneElses(work, client);
    const profile =
      isTaken || 'birthDate' in client ? client : await getProfile(work.caller, client).catch(asProblem);
    if (profile) described.push({ ...profile, isTaken });
  }
  return described;
}

async function othersOnEmail({ caller, attempt, dossier }: Work, email: string): Promise<Name[]> {
  const member = memberOf(attempt);
  const around = await readNeighbourhood(db(), [member]);
  const stored = around.near(member).flatMap((other) => (other.member.email === email ? other.member : []));
  const everyone = [...(await findPeopleByEmail(caller, attempt.club, email)), ...stored];
  const isTheirs = (id: string): boolean => dossier.records.some((own) => own.member.id === id);
  return everyone.filter((other) => !isTheirs(other.id) && around.compare(member, other) === 'different');
}

async function theOneHolder(work: Work, clients: Client[]): Promise<Client> {
  const ours = (await knownContracts()).map(({ contractId }) => contractId);
  const candidates: Offered[] = [];
  for (const client of clients) {
    const rows =
      (await getAccount(work.caller, client).catch(asProblem))?.rows.filter((row) =>
        ours.includes(row.contractId),
      ) ?? [];
    candidates.push({
      ...client,
      holdsContract: rows.length > 0 && liveRows(rows, await studioToday(work.caller)).length > 0,
    });
  }
  const [holder, ...others] = candidates.filter((candidate) => candidate.holdsContract);
  if (holder && others.length === 0) return holder;
  throw await review(work, 'several_clients', candidates);
}

async function review({ attemptId }: Work, code: ProblemCode, clients: Offered[]): Promise<Problem> {
  const candidates = clients
    .filter((client, at) => clients.findIndex((other) => isSameClient(other, client)) === at)
    .slice(0, MOST_CANDIDATES)
    .map(({ id, uniqueId, firstName, lastName, email, holdsContract }) => ({
      id,
      uniqueId,
      firstName,
      lastName,
      email,
      holdsContract,
    }));
  await record(db(), attemptId, {
    payload: { client_candidates: candidates, mindbody_said_at: new Date().toISOString() },
  });
  return new Problem(code, 'Mindbody has a client who could be this member, or more than one.');
}
