import type { Db } from '@/lib/platform/db';
import { mergeRunState } from '@/lib/runs/engine/run';
import type { Listing } from '../run';

const CALLS_PER_LOOKUP = 2;
// ABC does not say how long a club's list is. Until one has been read, this guess is a club of 10,000.
const LIKELY_PAGES = 10;

/** Chooses, for each club with rows still to match, between reading its list and a look-up for each email. */
export async function planLookups(tx: Db, runId: number): Promise<void> {
  const clubs = await tx.$queryRaw<
    { club: string; emails: number; hasKeyTags: boolean; pages: number | null }[]
  >`
    SELECT club, count(DISTINCT email)::int AS emails, bool_or(data->>'keyTag' IS NOT NULL) AS "hasKeyTags",
      (SELECT (state->'pages'->>club)::int FROM runs WHERE state->'pages'->club IS NOT NULL ORDER BY id DESC LIMIT 1) AS pages
    FROM run_items
    WHERE run_id = ${runId} AND outcome = 'pending' GROUP BY club ORDER BY club`;
  const listings = clubs.flatMap(({ club, emails, hasKeyTags, pages }): Listing[] => {
    // ABC cannot be asked for a key tag, so only the whole list will do.
    if (hasKeyTags) return [{ club, page: 1 }];
    const lastPage = emails * CALLS_PER_LOOKUP;
    return (pages ?? LIKELY_PAGES) < lastPage ? [{ club, page: 1, lastPage }] : [];
  });
  await mergeRunState(tx, runId, { listings, listed: [] });
}
