import { provided } from '@/lib/platform/config';
import { describeError } from '@/lib/platform/describe-error';
import { Lease } from '@/lib/platform/lease';
import { log } from '@/lib/platform/log';
import { recordBackup } from './catalog';
import { copyOffSite } from './copy';
import { backupFile, newBackupName } from './folder';
import { recordOutcome, standing } from './health';
import type { Reason } from './names';
import { retireSurplus } from './retire';
import { type Fault, isDue } from './rules';
import { withClient } from './session';
import { writeBackup } from './write';

/** Makes the backup that was asked for or is due, removes old ones, and copies off site. Throws Busy if another is at it. */
export function runBackups(asked?: Reason): Promise<void> {
  return Lease.hold('backups', async () => {
    const reason = asked ?? (isDue(await standing()) ? 'daily' : undefined);
    const fault = (await faultOf('backup', () => backUp(reason))) ?? (await faultOf('copy', copyOffSite));
    await recordOutcome(fault);
  });
}

async function backUp(reason: Reason | undefined): Promise<void> {
  try {
    if (!reason) return;
    const name = newBackupName(reason);
    await withClient(provided('DATABASE_URL'), (client) => writeBackup(client, backupFile(name)));
    await recordBackup(name, reason);
    log().info({ file: backupFile(name) }, 'backed up');
  } finally {
    // Also after a failure, which a lowered BACKUP_KEEP may mend by making room. Its own fault is no reason to back up again.
    await retireSurplus().catch((err) => log().error({ err }, 'could not remove old backups'));
  }
}

async function faultOf(step: Fault['step'], work: () => Promise<void>): Promise<Fault | null> {
  try {
    await work();
    return null;
  } catch (err) {
    log().error({ err, step }, 'backup failed');
    return { step, error: describeError(err) };
  }
}
