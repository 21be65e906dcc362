import { distance } from 'fastest-levenshtein';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { phonesOf, RECORD_COLUMNS, type StoredRecord } from '@/lib/members/directory/records';
import { db, Prisma } from '@/lib/platform/db';
import { isSameFirstName, nameWords } from '@/lib/values/names';
import { phoneKey } from '@/lib/values/phones';
import type { Member } from '@/lib/vendors/abc/member';
import { anyOf, contains } from './words';

export type Typed = { club: string; email: string; phone?: string; firstName?: string };

/** `why` is strongest first. */
export type NearMatch = { record: StoredRecord; why: string[]; holds: boolean };

const MOST_SLIPS = 2;
const MOST_READ = 200;
const MOST_SHOWN = 4;

export const typedIn = ({ club, email, requestPayload }: Attempt): Typed => ({
  club,
  email,
  phone: requestPayload.phone,
  firstName: requestPayload.first_name,
});

const mailboxOf = (email: string): string => email.slice(0, email.lastIndexOf('@'));
const namesIn = (email: string): string[] => mailboxOf(email).match(/[a-z]{3,}/g) ?? [];

/** Who in the directory may have sent a request that ABC did not find. For staff only. */
export async function findNearMatches(typed: Typed): Promise<NearMatch[]> {
  const mailbox = mailboxOf(typed.email);
  const middle = Math.floor(mailbox.length / 2);
  const [phone, names] = [phoneKey(typed.phone), namesIn(typed.email)];
  const leads = [
    // One slip, or two letters swapped, leaves what is before or after the middle letter whole.
    ...[` ${mailbox.slice(0, Math.max(middle, 1))}`, `${mailbox.slice(middle + 1)}@`]
      .filter((piece) => piece.length > 2)
      .map(contains),
    contains(` ${mailbox}@`),
    ...(names.length > 1 ? [Prisma.sql`(${Prisma.join(names.map(contains), ' AND ')})`] : []),
    ...(phone ? [contains(` ${phone} `)] : []),
  ];
  const records = await db().$queryRaw<(StoredRecord & { holds: boolean })[]>`
    SELECT ${RECORD_COLUMNS}, EXISTS (SELECT FROM people WHERE id = person_id AND holding = 'held') AS holds
    FROM abc_records WHERE listed AND ${anyOf(leads)}
    ORDER BY ${phone}::text = ANY(phones) DESC, similarity(split_part(email, '@', 1), ${mailbox}) DESC NULLS LAST LIMIT ${MOST_READ}`;

  return records
    .map((record) => ({ record, signs: signsOf(typed, record.member) }))
    .filter(({ signs }) => signs.length > 0)
    .toSorted((a, b) => weigh(b.signs, typed, b.record.member) - weigh(a.signs, typed, a.record.member))
    .slice(0, MOST_SHOWN)
    .map(({ record, signs }) => ({ record, holds: record.holds, why: signs.map(({ words }) => words) }));
}

type Sign = { weight: number; words: string };

/** What makes a gym record look like the one that was meant. */
function signsOf(typed: Typed, member: Member): Sign[] {
  const { email = '' } = member;
  const theirNames = nameWords(`${member.firstName ?? ''} ${member.lastName ?? ''}`);
  const names = namesIn(typed.email);
  const ofEmail = [
    email === typed.email && {
      weight: 8,
      words: member.club === typed.club ? 'The same email' : 'The same email, at another club',
    },
    email !== '' &&
      distance(email, typed.email) <= MOST_SLIPS && { weight: 5, words: 'Nearly the same email' },
    mailboxOf(email) === mailboxOf(typed.email) && { weight: 3, words: 'The same email before the @' },
    names.length > 1 &&
      names.every((name) => theirNames.includes(name)) && { weight: 3, words: 'Their name is in the email' },
  ].find(Boolean);
  const ofPhone = phonesOf(member).includes(phoneKey(typed.phone) ?? '') && {
    weight: 3,
    words: 'The same phone',
  };
  return [ofEmail, ofPhone].flatMap((sign) => sign || []);
}

function weigh(signs: Sign[], { firstName, club }: Typed, member: Member): number {
  const tieBreak = Number(isSameFirstName(firstName, member.firstName)) + Number(club === member.club) / 2;
  return signs.reduce((sum, { weight }) => sum + weight, tieBreak);
}
