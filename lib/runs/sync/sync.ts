import { linkAttempts } from '@/lib/members/people/link-attempts';
import { learnContracts } from '@/lib/members/reconcile/plan-contracts';
import { db } from '@/lib/platform/db';
import { databaseNow } from '@/lib/platform/db/sql';
import { Lease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { clubName, type Settings, settings } from '@/lib/platform/settings';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { admitNewcomers } from './admit';
import { markAllUnseen, noticeChanges } from './notice-changes';
import { askAboutAbsent, isUpstream, readChanges, readEverything } from './read';
import { lastNight, needsBacklog, rulesDigest } from './schedule';

export type Synced = { clubs: number; newcomers: number; errors: string[] };

type Read = { club: string; readAt: Date; isWhole: boolean; drawsBacklog: boolean };
type Failure = { club: string; error: string; mayPass: boolean };

/** Reads ABC's changes, or everything, and notes who has begun or ceased to qualify. Throws Busy if a sync is under way. */
export function syncClubs({ full }: { full: boolean }): Promise<Synced> {
  return Lease.hold('sync', async () => {
    await linkAttempts();
    const current = await settings();
    const reads: Read[] = [];
    const failures: Failure[] = [];
    const forClub = (club: string, step: () => Promise<unknown>): Promise<unknown> =>
      step().catch(async (error: unknown) => failures.push(await noteFailure(club, error)));

    // Every club first, or someone who has moved from one to the next would be taken for a leaver.
    for (const { number: club } of current.clubs)
      await forClub(club, async () => reads.push(await readClub(club, full, current)));

    await knowContracts(current);
    let newcomers = 0;
    const missesClub = failures.some(({ mayPass }) => mayPass);
    for (const read of reads) newcomers += await actOn(read, missesClub, current);
    if (!missesClub) for (const { club } of reads) await forClub(club, () => askAboutAbsent(club, current));

    const errors = failures.map(({ club, error }) => `${clubName(current, club)}: ${error}`);
    return { clubs: reads.length, newcomers, errors };
  });
}

async function noteFailure(club: string, err: unknown): Promise<Failure> {
  if (!isUpstream(err)) throw err;
  const error = err instanceof VendorError ? err.plainWords : `${err.message}.`;
  log().warn({ err, club }, 'could not sync a club');
  await db().clubSync.upsert({ where: { club }, create: { club, error }, update: { error } });
  const isLasting = err instanceof VendorError && (!err.mayPass || err.kind === 'credentials');
  return { club, error, mayPass: !isLasting };
}

async function readClub(club: string, full: boolean, current: Settings): Promise<Read> {
  const last = await db().clubSync.findUnique({ where: { club } });
  const rules = rulesDigest(current);
  // Before ABC is read, so that only what the new rule changes goes to the backlog.
  if (last?.wholeAt && last.rules !== rules) {
    await markAllUnseen(club);
    await noticeChanges({ club, drawsBacklog: true, followsHolders: false }, current);
    await db().clubSync.update({ where: { club }, data: { rules } });
  }

  const drawsBacklog = needsBacklog(last, current);
  const readAt = await databaseNow(db());
  // A change of dues may not move ABC's timestamp, so everything is read each night.
  const since = full || drawsBacklog || (last?.wholeAt ?? readAt) < lastNight(readAt) ? null : last?.readAt;
  if (since) await readChanges(club, since);
  else await readEverything(club);
  return { club, readAt, isWhole: !since, drawsBacklog };
}

async function actOn(
  { club, readAt, isWhole, drawsBacklog }: Read,
  missesClub: boolean,
  current: Settings,
): Promise<number> {
  if (drawsBacklog) await markAllUnseen(club);
  await noticeChanges({ club, drawsBacklog, followsHolders: true, missesClub }, current);
  const newcomers = await admitNewcomers(club, current);
  const state = {
    readAt,
    rules: rulesDigest(current),
    mode: current.enrollMode,
    error: null,
    ...(isWhole && { wholeAt: readAt }),
  };
  await db().clubSync.upsert({ where: { club }, create: { club, ...state }, update: state });
  return newcomers;
}

/** A move between plans is noticed by the contracts' ids. Mindbody is asked only about a plan that it has never been asked about. */
async function knowContracts(current: Settings): Promise<void> {
  if (current.plans.length < 2) return;
  const known = await db().planContract.findMany();
  const isChanged = (await db().abcRecord.count({ where: { unseen: true }, take: 1 })) > 0;
  if (isChanged && current.plans.some(({ name }) => !known.some(({ plan }) => plan === name)))
    await learnContracts({ bulk: true }, current).catch((error: unknown) => {
      if (!isUpstream(error)) throw error;
    });
}
