import { type Attempt, attemptsOf, findAttempt, mayHoldContract } from '@/lib/members/attempts/attempt';
import { findRecords, isAnyOf, keyOf, type StoredRecord } from '@/lib/members/directory/records';
import { readDossiers } from '@/lib/members/people/gather';
import { ownersOf } from '@/lib/members/people/identify';
import { readNeighbourhood } from '@/lib/members/people/kin';
import { clientOf, findPerson, othersWithClient, type Person } from '@/lib/members/people/person';
import type { RecordRef } from '@/lib/members/people/rulings';
import { db } from '@/lib/platform/db';
import { type Settings, settings } from '@/lib/platform/settings';
import type { Member } from '@/lib/vendors/abc/member';
import { isUnderWay } from './allowed';
import { type Qualification, qualificationOf, readListTimes } from './qualification';

/** All that is stored about one member. Reading it asks no vendor. */
export type MemberFile = {
  /** Null for a request that ABC has not named, and for a gym member who never asked. */
  person: Person | null;
  /** The one that says most about today comes first. */
  attempts: Attempt[];
  records: StoredRecord[];
  /** Records that may be theirs, or that are theirs with another client, or whose member shares their client. */
  lookAlikes: StoredRecord[];
  /** The record that decides whether they qualify. */
  member: Member | null;
  qualification: Qualification | null;
  settings: Settings;
};

export async function fileOfAttempt(id: number): Promise<MemberFile | null> {
  const opened = await findAttempt(id);
  if (!opened) return null;
  const person = await findPerson(opened.personId);
  return person
    ? gather(person, opened)
    : assemble({ person, attempts: [opened], records: [], lookAlikes: [] });
}

export async function fileOfPerson(id: number): Promise<MemberFile | null> {
  const person = await findPerson(id);
  return person && gather(person);
}

export async function fileOfRecord(ref: RecordRef): Promise<MemberFile | null> {
  const [record] = await findRecords(db(), isAnyOf([ref]));
  if (!record) return null;
  const { same } = (await readNeighbourhood(db(), [record.member])).kinOf([record.member]);
  const personId = record.personId ?? ownersOf(same)[0];
  return personId
    ? fileOfPerson(personId)
    : assemble({ person: null, attempts: [], records: same, lookAlikes: [] });
}

async function gather(person: Person, opened?: Attempt): Promise<MemberFile> {
  const client = clientOf(person);
  const [attempts, [dossier], sharers] = await Promise.all([
    attemptsOf(person.id),
    readDossiers(db(), [person.id]),
    client ? othersWithClient(db(), person.id, client) : [],
  ]);
  const { records = [], unclear = [] } = dossier ?? {};
  const isOwn = ({ personId }: StoredRecord): boolean => personId === null || personId === person.id;
  const refs = sharers.flatMap(({ club, abcMemberId: id }) => (club && id ? { club, id } : []));
  const others = [
    ...records.filter((record) => !isOwn(record)),
    ...(refs.length > 0 ? await findRecords(db(), isAnyOf(refs)) : []),
    ...unclear,
  ];
  return assemble({
    person,
    attempts: attempts.toSorted(
      (a, b) =>
        urgency(b) - urgency(a) ||
        Number(b.id === opened?.id) - Number(a.id === opened?.id) ||
        b.updatedAt.getTime() - a.updatedAt.getTime(),
    ),
    records: records.filter(isOwn),
    lookAlikes: [...new Map(others.map((record) => [keyOf(record.member), record])).values()],
  });
}

function urgency(attempt: Attempt): number {
  if (attempt.problemCode) return 3;
  if (isUnderWay(attempt)) return 2;
  return mayHoldContract(attempt) ? 1 : 0;
}

async function assemble(
  known: Pick<MemberFile, 'person' | 'attempts' | 'records' | 'lookAlikes'>,
): Promise<MemberFile> {
  const [current, listTimes] = await Promise.all([settings(), readListTimes()]);
  const qualification = qualificationOf(known, listTimes, current);
  const member = qualification?.member ?? known.records[0]?.member ?? null;
  return { ...known, member, qualification, settings: current };
}
