import { db, Prisma } from '@/lib/platform/db';
import { anyOf, contains, hasWords, numbersIn, wordsOf } from './words';

/** What was typed into the search box, as a condition on `intake_attempts` and one on `abc_records`. */
export type Query = { attempts: Prisma.Sql; records: Prisma.Sql; hasWords: boolean };

const MAY_BE_EMAIL_OR_ID = /^(?=.*[@\d])\S+$/;
const MOST_PEOPLE = 1000;

export async function queryOf(q: string): Promise<Query> {
  return (await ownersOf(q)) ?? (await byWords(q));
}

/** A whole email, phone or number finds only those whose it is: ann@example.com is not joann@example.com. */
async function ownersOf(q: string): Promise<Query | null> {
  const numbers = numbersIn(q).map((number) => contains(` ${number} `));
  if (numbers.length === 0 && !MAY_BE_EMAIL_OR_ID.test(q)) return null;
  const email = q.toLowerCase();
  const records = Prisma.sql`(email = ${email} OR abc_member_id = ${q} OR ${anyOf(numbers)}
    OR person_id = ANY(ARRAY(SELECT id FROM people WHERE client_id = ${q})))`;
  const [found, asked] = await Promise.all([
    db().$queryRaw<
      { personId: number | null }[]
    >`SELECT DISTINCT person_id AS "personId" FROM abc_records WHERE ${records}`,
    db().$queryRaw<{ id: number }[]>`
      SELECT id FROM intake_attempts
      WHERE email = ${email} OR abc_member_id = ${q} OR mindbody_client_id = ${q} OR ${anyOf(numbers)}`,
  ]);
  if (found.length + asked.length === 0) return null;
  const attempts = Prisma.sql`(id = ANY(${asked.map(({ id }) => id)}::int[]) OR ${belongsTo(found)})`;
  return { attempts, records, hasWords: false };
}

/** A request is found by its own words, and by those of its member's gym records. */
async function byWords(q: string): Promise<Query> {
  const words = hasWords(wordsOf(q));
  const found = await db().$queryRaw<{ personId: number }[]>`
    SELECT person_id AS "personId" FROM abc_records WHERE ${words} AND person_id IS NOT NULL LIMIT ${MOST_PEOPLE + 1}`;
  // Words that so many share are a name or a piece of an email, which the requests have too.
  const attempts = found.length > MOST_PEOPLE ? words : Prisma.sql`(${words} OR ${belongsTo(found)})`;
  return { attempts, records: words, hasWords: true };
}

function belongsTo(people: { personId: number | null }[]): Prisma.Sql {
  return Prisma.sql`person_id = ANY(${people.flatMap(({ personId }) => personId ?? [])}::int[])`;
}
