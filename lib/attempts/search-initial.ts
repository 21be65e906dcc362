import { db, Prisma } from '@/lib/db';

// As `initial_of` in the migrations numbers them.
const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const MANY_NAMES = 1000;

/** Two conditions that part the table. The index by name serves `under`, and the trigram index `elsewhere`. */
export type Split = { under: Prisma.Sql; elsewhere: Prisma.Sql };

/** For a word that many names begin with: the rows under its initial, where most matches lie, and the rest. */
export async function splitAtInitial(word: string): Promise<Split | null> {
  const start = word.toLowerCase();
  const initial = LETTERS.indexOf(start.charAt(0));
  if (initial < 0) return null;
  const [further] = await db().$queryRaw<{ name: string }[]>`
    SELECT sort_name AS name FROM intake_attempts WHERE sort_name >= ${start}
    ORDER BY sort_name LIMIT ${1} OFFSET ${MANY_NAMES}`;
  if (!further?.name.startsWith(start)) return null;

  const next = LETTERS[initial + 1];
  const from = initial > 0 ? Prisma.sql`sort_name >= ${LETTERS[initial]}` : Prisma.sql`true`;
  const others = [...LETTERS.keys()].filter((other) => other !== initial);
  return {
    under: next ? Prisma.sql`${from} AND sort_name < ${next}` : from,
    elsewhere: Prisma.sql`ARRAY[initial_of(sort_name)] && ${others}::int[]`,
  };
}
