import { giveNotice } from '@/lib/members/people/notice';
import { studioTodayOrEarlier } from '@/lib/members/studio-day';
import { db, transaction } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import type { Settings } from '@/lib/platform/settings';
import { addDays, readableDay } from '@/lib/values/days';
import { holdMassEndings } from './holds';
import { type ItemResult, type SweepRun, settleItems } from './items';
import { lockSweeps } from './start';

const BATCH_SIZE = 200;

type Leaver = {
  id: number;
  attemptId: number;
  personId: number | null;
  reason: string;
  noticeEndsOn: string | null;
};

/** Once every club has answered: holds those who are too many, and gives the rest notice or lets their ending go ahead. */
export async function triage(run: SweepRun, lease: Lease, current: Settings): Promise<void> {
  const needsDate =
    current.graceDays > 0 ||
    (await db().person.count({ where: { noticeEndsOn: { not: null } }, take: 1 })) > 0;
  const today = needsDate ? await studioTodayOrEarlier({ runId: run.id, bulk: true }) : '';

  await transaction(async (tx) => {
    await lockSweeps(tx);
    await lease.assertHeld(tx);
    await holdMassEndings(tx, run, current);
    const leavers = await tx.$queryRaw<Leaver[]>`
      SELECT item.id, attempt_id AS "attemptId", person_id AS "personId", item.reason, notice_ends_on AS "noticeEndsOn"
      FROM run_items item LEFT JOIN intake_attempts attempt ON attempt.id = attempt_id LEFT JOIN people ON people.id = person_id
      WHERE run_id = ${run.id} AND outcome = 'unqualified' ORDER BY item.id LIMIT ${BATCH_SIZE}`;

    const results: ItemResult[] = [];
    for (const { id, attemptId, personId, reason, noticeEndsOn } of leavers) {
      // A date that they were told stands, whatever the setting is now.
      const endsOn = noticeEndsOn ?? (current.graceDays > 0 ? addDays(today, current.graceDays) : today);
      if (endsOn <= today || personId === null)
        results.push({ id, outcome: run.dryRun ? 'would_terminate' : 'ending', reason });
      else {
        if (!run.dryRun) await giveNotice(tx, { personId, attemptId }, endsOn);
        results.push({
          id,
          outcome: 'in_notice',
          reason: `${reason} Their notice runs until ${readableDay(endsOn)}.`,
        });
      }
    }
    await settleItems(tx, 'unqualified', results);
  });
}
