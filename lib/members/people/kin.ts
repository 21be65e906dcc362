import { keyOf, phonesOf, type StoredRecord } from '@/lib/members/directory/records';
import type { Db } from '@/lib/platform/db';
import type { Member } from '@/lib/vendors/abc/member';
import { compareRecords, type Kinship } from './compare-records';
import { readNearby } from './nearby';
import { placeholderPhones } from './placeholders';

/** `same` includes the stored copies of the records that were asked about. */
export type Kin = {
  same: StoredRecord[];
  unclear: StoredRecord[];
  /** Told apart only by being active, as twins are, which a stored record may no longer be. */
  lookAlikes: StoredRecord[];
};

/** The stored records that could be the same person's as some of the given ones. */
export type Neighbourhood = {
  /** Those of one person, whose records these are. */
  kinOf(members: Member[]): Kin;
  near(member: Member): StoredRecord[];
  compare(one: Member, other: Member): Kinship;
  /** True if staff said that any of the first is not any of the second. */
  areParted(some: Member[], others: Member[]): boolean;
};

/** Reads once for any number of records, so that a sweep and the form match in the same way. */
export async function readNeighbourhood(tx: Db, members: Member[]): Promise<Neighbourhood> {
  const { near, placeholders, formerEmailsOf } = await readNearby(tx, members);
  const ids = members.map(({ id }) => id);
  const rulings = await tx.$queryRaw<{ one: string; other: string; same: boolean }[]>`
    SELECT one, other, same FROM record_rulings WHERE one = ANY(${ids}::text[]) OR other = ANY(${ids}::text[])`;
  const ruled = new Map(rulings.map(({ one, other, same }) => [`${one} ${other}`, same]));
  const rulingOn = (one: Member, other: Member): boolean | undefined =>
    ruled.get([one.id, other.id].sort().join(' '));

  // Phones have no index, and seldom decide anything.
  const hingesOnPhone = (member: Member): boolean =>
    near(member).some(
      (record) =>
        compareRecords(member, record.member, { placeholders }) === 'same' &&
        compareRecords(
          member,
          { ...record.member, phone: undefined, otherPhone: undefined },
          { placeholders },
        ) !== 'same',
    );
  for (const phone of await placeholderPhones(tx, members.filter(hingesOnPhone).flatMap(phonesOf)))
    placeholders.add(phone);

  const compare = (one: Member, other: Member): Kinship =>
    compareRecords(one, other, { ruling: rulingOn(one, other), placeholders, formerEmailsOf });
  const areParted = (some: Member[], others: Member[]): boolean =>
    some.some((one) => others.some((other) => rulingOn(one, other) === false));

  const kinOf = (own: Member[]): Kin => {
    const kin: Kin = { same: [], unclear: [], lookAlikes: [] };
    for (const record of new Set(own.flatMap(near))) {
      const isOwn = own.some((member) => keyOf(member) === keyOf(record.member));
      if (!isOwn && areParted(own, [record.member])) continue;
      // A record that ABC no longer has is not active, whatever it last said.
      const other = record.gone ? { ...record.member, isActive: false } : record.member;
      const kinships = own.map((member) => compare(member, other));
      if (kinships.includes('same')) kin.same.push(record);
      else if (kinships.includes('unclear')) kin.unclear.push(record);
      else if (own.some((member) => compare(member, { ...other, isActive: false }) === 'unclear'))
        kin.lookAlikes.push(record);
    }
    return kin;
  };
  return { kinOf, near, compare, areParted };
}
