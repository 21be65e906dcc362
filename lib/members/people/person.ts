import type { Verdict } from '@/lib/members/eligibility/judge';
import { type Db, db, Prisma } from '@/lib/platform/db';
import type { Person as PersonRow } from '@/lib/platform/db/generated/client';
import { lockKey } from '@/lib/platform/db/lock';
import type { Member } from '@/lib/vendors/abc/member';
import { type ClientRef, type ContractRow, isSameClient } from '@/lib/vendors/mindbody/types';

/**
 * `buying`: a purchase may have gone through. `removed`: the studio ended or deleted the contract.
 * `ending`: the bridge has begun to end it.
 */
export type Holding = 'none' | 'buying' | 'held' | 'removed' | 'ending';

/** A decision of staff's that outranks ABC. */
export type Ruling = { by: string; reason: string };

export type Person = Omit<PersonRow, 'verdict' | 'holding' | 'rows' | 'exemption' | 'block'> & {
  verdict: Verdict | null;
  holding: Holding;
  rows: ContractRow[];
  exemption: Ruling | null;
  block: Ruling | null;
};

export type PersonChange = Partial<Omit<Person, 'id'>>;

/** Serializes the transactions that decide whose a record is. Take it before any other lock. */
export async function lockPeople(tx: Db): Promise<void> {
  await lockKey(tx, 'people');
}

export async function findPerson(id: number | null, client: Db = db()): Promise<Person | null> {
  return id === null ? null : ((await client.person.findUnique({ where: { id } })) as Person | null);
}

export async function findPeople(ids: number[], client: Db = db()): Promise<Map<number, Person>> {
  if (ids.length === 0) return new Map();
  const rows = (await client.person.findMany({ where: { id: { in: ids } } })) as Person[];
  return new Map(rows.map((person) => [person.id, person]));
}

/** Locks their attempts and then the person, the order in which every transaction does. */
export async function lockPerson(tx: Db, id: number): Promise<Person> {
  await tx.$executeRaw`SELECT FROM intake_attempts WHERE person_id = ${id} ORDER BY id FOR NO KEY UPDATE`;
  await tx.$executeRaw`SELECT FROM people WHERE id = ${id} FOR NO KEY UPDATE`;
  return (await tx.person.findUniqueOrThrow({ where: { id } })) as Person;
}

export async function changePerson(tx: Db, id: number, change: PersonChange): Promise<void> {
  const { exemption, block, ...plain } = change;
  const json = (ruling: Ruling | null | undefined): Ruling | typeof Prisma.DbNull | undefined =>
    ruling === null ? Prisma.DbNull : ruling;
  await tx.person.updateMany({
    where: { id },
    data: { ...plain, exemption: json(exemption), block: json(block) },
  });
}

export function clientOf({
  clientId,
  clientUniqueId,
}: Pick<Person, 'clientId' | 'clientUniqueId'>): ClientRef | null {
  return clientId === null ? null : { id: clientId, uniqueId: clientUniqueId };
}

/** The record that decided what they are due, which has the name and email to use. Null if ABC no longer has it. */
export async function decidingRecord(tx: Db, { club, abcMemberId }: Person): Promise<Member | null> {
  const record =
    club &&
    abcMemberId &&
    (await tx.abcRecord.findUnique({ where: { abcMemberId_club: { abcMemberId, club } } }));
  return record && !record.gone ? (record.member as Member) : null;
}

export function haveOtherClients(one: Person, other: Person): boolean {
  const [client, otherClient] = [clientOf(one), clientOf(other)];
  return client !== null && otherClient !== null && !isSameClient(client, otherClient);
}

/** Whether they are to have a contract, by ABC's last answer and by what staff have ruled. */
export function isDue({ verdict, exemption, approved, block }: Person): boolean {
  return !block && (verdict === 'eligible' || exemption !== null || (approved && verdict === 'unsure'));
}

/** An admin ended the membership, or blocked it, and they have not had it since. Only their own asking brings it back. */
export function wasEndedByHand({
  block,
  holding,
  endedBy,
  askedAt,
}: Pick<Person, 'block' | 'holding' | 'endedBy' | 'askedAt'>): boolean {
  const isOver = holding === 'none' || holding === 'ending';
  // Staff are named by their email.
  return block !== null || (isOver && askedAt === null && Boolean(endedBy?.includes('@')));
}

/** Why they are due a contract, or are not, in a sentence for staff. */
export function whyDue(person: Person): string {
  const { block, verdict, exemption, reason } = person;
  if (block) return `An admin blocked their enrollment: ${block.reason}`;
  if (exemption && verdict !== 'eligible') return `Exempted by staff: ${exemption.reason}`;
  return reason ?? 'ABC has not been asked about them yet.';
}

/** The other people who have this client, which only an upgrade or an older bridge's records can leave. */
export async function othersWithClient(tx: Db, id: number, client: ClientRef): Promise<Person[]> {
  const { id: clientId, uniqueId } = client;
  const OR =
    uniqueId === null ? [{ clientId }] : [{ clientUniqueId: uniqueId }, { clientId, clientUniqueId: null }];
  return (await tx.person.findMany({ where: { id: { not: id }, OR } })) as Person[];
}

export const leaseKeyOf = (personId: number): string => `person:${personId}`;
