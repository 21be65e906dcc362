import { blankMindbodyDetails, pruneEndedAttempts } from '@/lib/members/attempts/prune';
import { prunePeople } from '@/lib/members/people/prune';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { findLastSweep } from '@/lib/runs/engine/run';
import { HOUR_MS } from '@/lib/values/durations';

// Long enough to check a year's bills from the vendors.
const KEEP_CALL_ROWS_DAYS = 400;

// Mindbody's terms allow 48, and this runs every hour.
const MINDBODY_DETAILS_HOURS = 47;

const hoursAgo = (hours: number): Date => new Date(Date.now() - hours * HOUR_MS);

/** Removes what has been kept long enough, and returns how much of each. */
export async function prune(): Promise<Record<string, number>> {
  const { keepEndedDays, keepCallBodiesHours, clubs } = await settings();
  const cutoff = hoursAgo(keepEndedDays * 24);

  const attempts = await pruneEndedAttempts(cutoff);
  await prunePeople(
    cutoff,
    clubs.map(({ number }) => number),
  );
  await blankMindbodyDetails(hoursAgo(Math.min(keepCallBodiesHours, MINDBODY_DETAILS_HOURS)));
  const bodies = await db().vendorCall.updateMany({
    where: {
      createdAt: { lt: hoursAgo(keepCallBodiesHours) },
      OR: [{ requestBody: { not: null } }, { responseBody: { not: null } }],
    },
    data: { requestBody: null, responseBody: null },
  });
  const calls = await db().vendorCall.deleteMany({
    where: { createdAt: { lt: hoursAgo(KEEP_CALL_ROWS_DAYS * 24) } },
  });
  const mail = await db().outboxMail.deleteMany({ where: { sentAt: { lt: cutoff } } });

  // A run names members too. One with failures or a hold waits for staff, and the schedule counts from the last sweep.
  const lastSweep = await findLastSweep();
  const runs = await db().run.deleteMany({
    where: {
      status: { in: ['finished', 'cancelled'] },
      finishedAt: { lt: cutoff },
      id: { not: lastSweep?.id ?? 0 },
    },
  });
  return { attempts, call_bodies: bodies.count, calls: calls.count, mail: mail.count, runs: runs.count };
}
