import type { Db } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import type { Settings } from '@/lib/platform/settings';
import { mergeRunState } from '@/lib/runs/engine/run';
import { listActiveMembers } from '@/lib/vendors/abc/client';
import { fullName, type Member } from '@/lib/vendors/abc/member';
import { askAbc } from '../ask-abc';
import { assessorFor } from '../assess';
import { holdMembers } from '../held-members';
import { insertItems } from '../items';
import { type Listing, type RosterRun, whileRunning } from '../run';
import { dropRelistedMembers } from './repeats';

// A million members: past that, ABC is sending the same pages for ever.
const MOST_PAGES = 1000;

/** Reads one page of a club's active members: as the items themselves, or to match a file against. */
export async function readListPage(
  run: RosterRun,
  lease: Lease,
  listing: Listing,
  settings: Settings,
): Promise<void> {
  const { club, page, lastPage = MOST_PAGES } = listing;
  const asked = await askAbc(run, `club ${club}`, (caller) => listActiveMembers(caller, club, page));

  await whileRunning(run, lease, async (tx, { state: { file, listings, listed, pages } }) => {
    // Staff chose to retry meanwhile, which starts the lists again.
    if (listings[0]?.club !== club || listings[0].page !== page) return;
    const { members = [], nextPage = null } = 'answer' in asked ? asked.answer : {};
    if (file)
      await holdMembers(
        tx,
        run.id,
        members.map((member) => ({ id: member.id, club, member })),
      );
    else await addMembers(tx, run.id, club, members, settings);

    const rest = listings.slice(1);
    if (nextPage !== null && page < lastPage) {
      return mergeRunState(tx, run.id, { listings: [{ ...listing, page: nextPage }, ...rest] });
    }
    // Without the whole list, a file's rows are looked up one by one.
    const isWhole = 'answer' in asked && nextPage === null;
    await mergeRunState(tx, run.id, { listings: rest, listed: isWhole ? [...listed, club] : listed });
    if ('answer' in asked) await mergeRunState(tx, run.id, { pages: { ...pages, [club]: nextPage ?? page } });
    if (!file) await dropRelistedMembers(tx, run.id);
    if (isWhole) return;
    const reason = 'reason' in asked ? asked.reason : 'ABC’s list never ends.';
    if (file) return failKeyTagRows(tx, run.id, club, reason);
    const name = page === 1 ? 'The whole club' : 'The rest of the club';
    await insertItems(tx, run.id, [{ club, email: null, name, outcome: 'failed', reason }]);
  });
}

async function failKeyTagRows(tx: Db, runId: number, club: string, reason: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE run_items SET outcome = 'failed', reason = ${reason}
    WHERE run_id = ${runId} AND club = ${club} AND outcome = 'pending' AND data->>'keyTag' IS NOT NULL`;
}

async function addMembers(
  tx: Db,
  runId: number,
  club: string,
  members: Member[],
  settings: Settings,
): Promise<void> {
  const assess = await assessorFor(
    tx,
    members.map(({ id }) => ({ club, id })),
    settings,
  );
  const items = members.map((member) => ({
    club,
    email: member.email || null,
    name: fullName(member) || null,
    ...assess(club, member),
  }));
  await insertItems(tx, runId, items);
}
