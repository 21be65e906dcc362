import { findRecords, keyOf, rowOf, type StoredRecord } from '@/lib/members/directory/records';
import { type Db, Prisma } from '@/lib/platform/db';
import type { Member } from '@/lib/vendors/abc/member';
import { placeholderEmails } from './placeholders';

type Nearby = {
  /** The stored records that share an id, an email, or a name and birth date with this one. */
  near(member: Member): StoredRecord[];
  formerEmailsOf(member: Member): string[];
  placeholders: Set<string>;
};

/** Finds, by index, every stored record that is worth comparing with one of these. */
export async function readNearby(tx: Db, members: Member[]): Promise<Nearby> {
  const placeholders = new Set<string>();
  const stored = new Map<string, StoredRecord>();
  const formerEmailsOf = (member: Member): string[] => stored.get(keyOf(member))?.formerEmails ?? [];
  const marksOf = (member: Member): string[] => {
    const { email, name_key, short_name_key } = rowOf(member);
    return [member.id, email, ...formerEmailsOf(member), name_key, short_name_key].flatMap((mark) =>
      mark === null || placeholders.has(mark) ? [] : mark,
    );
  };

  async function readAround(some: Member[]): Promise<void> {
    const emails = some.flatMap((member) => formerEmailsOf(member).concat(member.email ?? []));
    for (const email of await placeholderEmails(tx, emails)) placeholders.add(email);
    for (const record of await findRecords(tx, hasAnyOf(some.flatMap(marksOf))))
      stored.set(keyOf(record.member), record);
  }
  await readAround(members);
  // Their former emails are known only now, from their own stored copies.
  const readdressed = members.filter((member) => formerEmailsOf(member).length > 0);
  if (readdressed.length > 0) await readAround(readdressed);

  const byMark = new Map<string, StoredRecord[]>();
  for (const record of stored.values())
    for (const mark of marksOf(record.member)) byMark.set(mark, [...(byMark.get(mark) ?? []), record]);
  const near = (member: Member): StoredRecord[] => [
    ...new Set(marksOf(member).flatMap((mark) => byMark.get(mark) ?? [])),
  ];
  return { near, formerEmailsOf, placeholders };
}

function hasAnyOf(marks: string[]): Prisma.Sql {
  const list = Prisma.sql`${[...new Set(marks)]}::text[]`;
  return Prisma.sql`abc_member_id = ANY(${list}) OR email = ANY(${list}) OR name_key = ANY(${list})
    OR short_name_key = ANY(${list}) OR (former_emails <> '{}' AND former_emails && ${list})`;
}
