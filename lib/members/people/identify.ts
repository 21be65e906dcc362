import {
  erasureDigest,
  isAnyOf,
  keyOf,
  recordsOf,
  type StoredRecord,
  storeRecords,
} from '@/lib/members/directory/records';
import { type Db, Prisma } from '@/lib/platform/db';
import type { Member } from '@/lib/vendors/abc/member';
import { readNeighbourhood } from './kin';
import { mergeIfClear } from './merge';

/** Stores a record that someone is asking with, and returns whose it is: a known person's, the `presumed` one's, or a new one's. Call under `lockPeople`. */
export async function identify(tx: Db, member: Member, presumed?: number | null): Promise<number> {
  // Someone who was erased may come back by asking.
  await tx.$executeRaw`DELETE FROM erased_records WHERE digest = ${erasureDigest(Prisma.sql`${member.id}::text`)}`;
  await storeRecords(tx, [member]);
  const around = await readNeighbourhood(tx, [member]);
  const { same } = around.kinOf([member]);

  const owner = same.find((record) => keyOf(record.member) === keyOf(member))?.personId;
  const others = ownersOf(same).filter((id) => id !== owner);
  let personId = owner;
  for (const otherId of others) {
    const theirs = (await recordsOf(tx, [otherId])).map((record) => record.member);
    if (around.areParted([member], theirs)) continue;
    personId = personId ? await mergeIfClear(tx, personId, otherId) : otherId;
  }
  if (presumed && personId && personId !== presumed) personId = await mergeIfClear(tx, personId, presumed);
  personId ??= presumed ?? (await tx.person.create({ data: {}, select: { id: true } })).id;
  await attachRecords(
    tx,
    personId,
    same.filter((record) => record.personId === null).map((record) => record.member),
  );
  return personId;
}

export function ownersOf(records: Pick<StoredRecord, 'personId'>[]): number[] {
  return [...new Set(records.flatMap(({ personId }) => personId ?? []))].sort((a, b) => a - b);
}

/** Gives the person those of these records that are nobody's yet. */
export async function attachRecords(tx: Db, personId: number, members: Member[]): Promise<void> {
  if (members.length === 0) return;
  await tx.$executeRaw`UPDATE abc_records SET person_id = ${personId} WHERE person_id IS NULL AND ${isAnyOf(members)}`;
}
