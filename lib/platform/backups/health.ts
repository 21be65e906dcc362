import { db, transaction } from '@/lib/platform/db';
import { absoluteUrl } from '@/lib/platform/links';
import { alertAdmins } from '@/lib/platform/mail/outbox';
import { HOUR_MS } from '@/lib/values/durations';
import { type Fault, type Standing, type Trouble, troubleOf } from './rules';

export const BACKUPS_PATH = '/admin/settings/backups';

// A bridge that was switched off is overdue when it starts, and mends that by itself within minutes.
const OVERDUE_PATIENCE_MS = HOUR_MS;

export type Explained = { title: string; meaning: string; remedy: string; error?: string };

export async function standing(): Promise<Standing> {
  const [row] = await db().$queryRaw<[Standing]>`
    SELECT (SELECT max(created_at) FROM backups) AS newest, (SELECT fault FROM backup_trouble) AS fault, now()`;
  return row;
}

export async function backupTrouble(): Promise<Explained | null> {
  const trouble = troubleOf(await standing());
  return trouble && explain(trouble);
}

/** Notes how the last try ended. One with no fault, and a recent backup, ends the spell of trouble. */
export async function recordOutcome(fault: Fault | null): Promise<void> {
  if (fault) await db().backupTrouble.upsert({ where: { id: true }, create: { fault }, update: { fault } });
  else await db().backupTrouble.deleteMany();
  await alertIfTroubled();
}

/** One alert for each spell of trouble, however often the backup is tried in it. */
export async function alertIfTroubled(): Promise<void> {
  const current = await standing();
  const trouble = troubleOf(current);
  if (!trouble) return;
  const noticedBy = new Date(current.now.getTime() - OVERDUE_PATIENCE_MS);
  await transaction(async (tx) => {
    await tx.backupTrouble.createMany({ data: {}, skipDuplicates: true });
    const { count } = await tx.backupTrouble.updateMany({
      where: { alerted: false, ...(trouble.step === 'overdue' && { noticedAt: { lt: noticedBy } }) },
      data: { alerted: true },
    });
    if (count === 0) return;
    await alertAdmins(tx, { kind: 'backup_trouble', ...explain(trouble), url: absoluteUrl(BACKUPS_PATH) });
  });
}

function explain(trouble: Trouble): Explained {
  switch (trouble.step) {
    case 'backup':
      return {
        title: 'The last backup failed',
        meaning: 'Enrollments go on, but what has changed since the last good backup could be lost.',
        remedy:
          'The bridge tries again every ten minutes. If that does not help, ask your host to check that the disk has room and the backup folder can be written.',
        error: trouble.error,
      };
    case 'copy':
      return {
        title: 'The off-site copy of the backups failed',
        meaning: 'The newest backup may be only on the bridge’s own disk, and would be lost with it.',
        remedy:
          'The bridge tries again every ten minutes. If that does not help, enter the storage’s details again under Settings, Backups.',
        error: trouble.error,
      };
    case 'overdue':
      return {
        title: 'The daily backup is overdue',
        meaning: 'No backup has been made for more than a day.',
        remedy: 'Choose Back up now under Settings, Backups. If no backup appears, restart the bridge.',
      };
  }
}
