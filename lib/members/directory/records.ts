import { type Db, Prisma } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import { nameKeys, nameWords } from '@/lib/values/names';
import { phoneKey } from '@/lib/values/phones';
import { fold } from '@/lib/values/text';
import type { Member } from '@/lib/vendors/abc/member';

/** An ABC record as the bridge last read it. `listed`: it is in the directory of its club's active members. */
export type StoredRecord = {
  member: Member;
  formerEmails: string[];
  personId: number | null;
  listed: boolean;
  gone: boolean;
};

type Row = {
  club: string;
  abc_member_id: string;
  member: Member;
  email: string | null;
  phones: string[];
  agreement: string;
  name_key: string | null;
  short_name_key: string | null;
  search_text: string;
};

const EARLIEST_BIRTH_DATE = '1910-01-01';
const MOST_FORMER_EMAILS = 5;

export const RECORD_COLUMNS = Prisma.sql`member, former_emails AS "formerEmails", person_id AS "personId", listed, gone`;

export const keyOf = ({ club, id }: Pick<Member, 'club' | 'id'>): string => `${club} ${id}`;

/** An earlier one is what a desk types when it does not know. */
export function knownBirthDate(birthDate: string | null | undefined): string | null {
  return birthDate && birthDate >= EARLIEST_BIRTH_DATE ? birthDate : null;
}

export function phonesOf({ phone, otherPhone }: Member): string[] {
  return [...new Set([phone, otherPhone].flatMap((number) => phoneKey(number) ?? []))];
}

/** What is stored of a record. Their address and the like are needed only to add a client, and are asked for then. */
export function rowOf(member: Member): Row {
  const { id, club, firstName, lastName, email, phone, otherPhone, birthDate, barcode, agreement } = member;
  const { isActive, isProspect, status, optedOut, flaggedForDeletion } = member;
  const who = { id, club, firstName, lastName, email, phone, otherPhone, birthDate, barcode };
  const keys = knownBirthDate(birthDate) ? nameKeys(member) : null;
  return {
    club,
    abc_member_id: id,
    member: { ...who, isActive, isProspect, status, optedOut, flaggedForDeletion, agreement },
    email: email ?? null,
    phones: phonesOf(member),
    agreement: agreement?.number ? `${club} ${agreement.number}` : id,
    name_key: keys && `${birthDate} ${keys.whole}`,
    short_name_key: keys && keys.short !== keys.whole ? `${birthDate} ${keys.short}` : null,
    search_text: searchTextOf(member),
  };
}

/** What the desk finds them by. Each word has a space on both sides, and "van der Berg" is there as one word too. */
function searchTextOf(member: Member): string {
  const { firstName, lastName, email, barcode, agreement } = member;
  const names = [firstName, lastName].map(nameWords).flatMap((words) => [...words, words.join('')]);
  const numbers = [barcode, agreement?.number].map((number) => fold(number ?? ''));
  return ` ${[...new Set([...names, email, ...phonesOf(member), ...numbers])].filter(Boolean).join(' ')} `;
}

/** Stores what ABC has just said. With `listed`, also whether these are in the directory. */
export async function storeRecords(tx: Db, members: Member[], listed?: boolean): Promise<void> {
  if (members.length > 0) await storeRows(tx, jsonb(members.map(rowOf)), listed);
}

/** The same for a JSON list of `rowOf` rows. Erased people are left out, and unchanged rows are not written. */
export async function storeRows(tx: Db, rows: Prisma.Sql, listed?: boolean): Promise<void> {
  const isListed = Prisma.sql`coalesce(${listed ?? null}::boolean, stored.listed)`;
  await tx.$executeRaw`
    INSERT INTO abc_records AS stored (club, abc_member_id, member, email, phones, agreement, name_key, short_name_key,
      search_text, listed)
    SELECT DISTINCT ON (abc_member_id, club) fresh.*, ${listed ?? false}::boolean
    FROM jsonb_to_recordset(${rows}) AS fresh (club text, abc_member_id text, member jsonb, email text, phones text[],
      agreement text, name_key text, short_name_key text, search_text text)
    WHERE NOT EXISTS (SELECT FROM erased_records WHERE digest = ${erasureDigest(Prisma.sql`fresh.abc_member_id`)})
    ON CONFLICT (abc_member_id, club) DO UPDATE SET member = excluded.member, email = excluded.email,
      former_emails = CASE WHEN stored.email IS NULL OR stored.email = excluded.email THEN stored.former_emails
        ELSE (stored.email || array_remove(stored.former_emails, stored.email))[1:${MOST_FORMER_EMAILS}::int] END,
      phones = excluded.phones, agreement = excluded.agreement, name_key = excluded.name_key,
      short_name_key = excluded.short_name_key, search_text = excluded.search_text, gone = false,
      unseen = true, listed = ${isListed}
    WHERE stored.member <> excluded.member OR stored.gone OR stored.listed <> ${isListed}`;
}

export function erasureDigest(abcMemberId: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`encode(sha256(convert_to(${abcMemberId}, 'UTF8')), 'hex')`;
}

export async function isErased(tx: Db, abcMemberId: string): Promise<boolean> {
  return (
    (await tx.$executeRaw`SELECT FROM erased_records WHERE digest = ${erasureDigest(Prisma.sql`${abcMemberId}::text`)}`) >
    0
  );
}

/** SQL that is true for the rows of these records. */
export function isAnyOf(members: Pick<Member, 'club' | 'id'>[]): Prisma.Sql {
  const [ids, keys] = [members.map(({ id }) => id), members.map(keyOf)];
  return Prisma.sql`(abc_member_id = ANY(${ids}::text[]) AND club || ' ' || abc_member_id = ANY(${keys}::text[]))`;
}

export function findRecords(tx: Db, which: Prisma.Sql): Promise<StoredRecord[]> {
  return tx.$queryRaw`SELECT ${RECORD_COLUMNS} FROM abc_records WHERE ${which} ORDER BY abc_member_id, club`;
}

export function recordsOf(tx: Db, personIds: number[]): Promise<StoredRecord[]> {
  return findRecords(tx, Prisma.sql`person_id = ANY(${personIds}::int[])`);
}

/** Every email that these records have, or had while they were stored. */
export function emailsEverOf(records: StoredRecord[]): string[] {
  return [...new Set(records.flatMap(({ member, formerEmails }) => formerEmails.concat(member.email ?? [])))];
}
