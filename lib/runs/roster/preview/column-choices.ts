import type { Db } from '@/lib/platform/db';
import { digest } from '@/lib/values/text';
import type { Columns } from '../file/columns/headings';

/** The columns that staff last chose for a file with these headings, in this order. */
export async function recallColumns(tx: Db, headings: string[]): Promise<Columns | undefined> {
  const choice = await tx.rosterColumnChoice.findUnique({ where: { headings: keyOf(headings) } });
  return choice?.columns as Columns | undefined;
}

/** Files with no header have nothing in common to be known by. */
export async function rememberColumns(tx: Db, headings: string[], columns: Columns): Promise<void> {
  if (!headings.some(Boolean)) return;
  const where = { headings: keyOf(headings) };
  await tx.rosterColumnChoice.upsert({ where, create: { ...where, columns }, update: { columns } });
}

function keyOf(headings: string[]): string {
  return digest(...headings.map((heading) => heading.toLowerCase()));
}
