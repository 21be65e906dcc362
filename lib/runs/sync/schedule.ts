import { type Db, db } from '@/lib/platform/db';
import type { ClubSync } from '@/lib/platform/db/generated/client';
import { sendJob } from '@/lib/platform/queue/send';
import { type Settings, settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { storeSetting } from '@/lib/platform/settings/store';
import { DAY_MS, HOUR_MS } from '@/lib/values/durations';
import { digest } from '@/lib/values/text';

const LAST_TRIED = 'syncTriedAt';
// Between midnight and four in the morning from California to New York.
const NIGHT_HOUR_UTC = 8;

export function lastNight(now: Date): Date {
  const sinceMs = (now.getTime() - NIGHT_HOUR_UTC * HOUR_MS) % DAY_MS;
  return new Date(now.getTime() - sinceMs);
}

/** Changes whenever a plan's conditions do. Its name and contract say nothing of who qualifies. */
export function rulesDigest(current: Settings): string {
  return digest(
    JSON.stringify(plansOf(current).map(({ name: _name, contract: _contract, ...conditions }) => conditions)),
  );
}

/** A club's first read, and the first since invitations or automatic enrollment were switched on, draw its backlog. */
export function needsBacklog(sync: ClubSync | null | undefined, { enrollMode }: Settings): boolean {
  return !sync?.wholeAt || (enrollMode !== 'form' && sync.mode !== enrollMode);
}

export async function noteTry(client: Db = db()): Promise<void> {
  await storeSetting(client, LAST_TRIED, new Date().toISOString());
}

/** Queues a sync if one is due. The first comes an interval after the first start, so that opening a database calls no vendor. */
export async function queueSyncIfDue(): Promise<void> {
  const current = await settings();
  const stored = await db().setting.findUnique({ where: { key: LAST_TRIED } });
  if (!stored) return noteTry();
  const [now, triedAt] = [new Date(), new Date(String(stored.value))];
  const sinceMs = now.getTime() - triedAt.getTime();
  const syncs = await db().clubSync.findMany({
    where: { club: { in: current.clubs.map(({ number }) => number) } },
  });

  const isDue =
    (current.syncIntervalMinutes > 0 && sinceMs >= current.syncIntervalMinutes * 60_000) ||
    triedAt < lastNight(now) ||
    // Soon, or those who begin to qualify just after the switch would be taken for backlog.
    (sinceMs >= 60_000 && syncs.some((sync) => sync.wholeAt && !sync.error && needsBacklog(sync, current))) ||
    (sinceMs >= HOUR_MS && syncs.some(({ error }) => error));
  if (isDue && current.clubs.length > 0) await queueSync(db());
}

export async function queueSync(tx: Db, { full = false } = {}): Promise<void> {
  await noteTry(tx);
  await sendJob(tx, 'sync', { full });
}
