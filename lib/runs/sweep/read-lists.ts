import { beginClubRead, readNextPage } from '@/lib/members/directory/read-club';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { databaseNow } from '@/lib/platform/db/sql';
import type { Settings } from '@/lib/platform/settings';
import { mergeRunState } from '@/lib/runs/engine/run';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { retryDelayMs } from '@/lib/vendors/upstream/retry-delay';
import { retriesAfter } from './fail-items';
import type { ClubList, SweepRun } from './items';
import { recheckItems } from './recheck';

/** Takes the reading of the clubs' lists one page on. Returns the milliseconds until the next, or null once all are read or have failed. */
export async function readLists(run: SweepRun, { clubs }: Settings): Promise<number | null> {
  const { lists } = run.state;
  if (!lists) {
    await begin(
      run,
      clubs.map(({ number }) => number),
    );
    return 0;
  }
  const [next] = Object.entries(lists)
    .filter(([, list]) => list.read)
    .toSorted(([, a], [, b]) => (a.nextTryAt ?? 0) - (b.nextTryAt ?? 0));
  if (!next) return null;

  const [club, list] = next;
  const waitMs = (list.nextTryAt ?? 0) - Date.now();
  if (waitMs > 0) return waitMs;
  const after = await readPage(run, club, list);
  // Staff's retry starts the lists over, and must not be undone by a page that was under way.
  await db().$executeRaw`
    UPDATE runs SET state = jsonb_set(state, ARRAY['lists', ${club}], ${JSON.stringify(after)}::jsonb, false)
    WHERE id = ${run.id} AND jsonb_typeof(state->'lists') = 'object'`;
  return 0;
}

async function begin(run: SweepRun, clubs: string[]): Promise<void> {
  await linkAttempts();
  const asOf = (await databaseNow(db())).toISOString();
  const lists: Record<string, ClubList> = {};
  for (const club of clubs) lists[club] = { read: await beginClubRead(club) };
  await transaction(async (tx) => {
    await recheckItems(tx, run.id, Prisma.sql`outcome IN ('unqualified', 'ending')`);
    await mergeRunState(tx, run.id, { lists, asOf });
  });
}

async function readPage(run: SweepRun, club: string, { read, tries = 0 }: ClubList): Promise<ClubList> {
  try {
    return {
      read: read && (await readNextPage({ runId: run.id, subject: `club ${club}`, bulk: true }, read)),
    };
  } catch (error) {
    if (!(error instanceof VendorError)) throw error;
    if (tries >= retriesAfter(error)) return { failure: error.plainWords };
    return { read, tries: tries + 1, nextTryAt: Date.now() + retryDelayMs(error, tries + 1) };
  }
}
