import type { Db } from '@/lib/platform/db';
import { mergeRunState } from '@/lib/runs/engine/run';
import type { Listing } from '../run';

const CALLS_PER_LOOKUP = 2;
// ABC does not say how long a club's list is. Until one has been read, this guess is a club of 10,000.
const LIKELY_PAGES = 10;

/** Chooses, for each club with rows still to match, between reading its list and a look-up for each email. */
export async function planLookups(tx: Db, runId: number): Promise<void> {
  const clubs = await tx.$queryRaw<{ club: string; emails: number; pages: number | null }[]>`
    SELECT club, count(DISTINCT email)::int AS emails,
      (SELECT (state->'pages'->>club)::int FROM runs WHERE state->'pages'->club IS NOT NULL ORDER BY id DESC LIMIT 1) AS pages
    FROM run_items
    WHERE run_id = ${runId} AND outcome = 'pending' GROUP BY club ORDER BY club`;
  const listings: Listing[] = clubs
    .filter(({ emails, pages }) => (pages ?? LIKELY_PAGES) < emails * CALLS_PER_LOOKUP)
    .map(({ club, emails }) => ({ club, page: 1, lastPage: emails * CALLS_PER_LOOKUP }));
  await mergeRunState(tx, runId, { listings, listed: [] });
}
