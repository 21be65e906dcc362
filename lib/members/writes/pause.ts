import { audit } from '@/lib/platform/audit';
import type { Staff } from '@/lib/platform/auth/staff';
import { transaction } from '@/lib/platform/db';
import { Deferred } from '@/lib/platform/queue/deferred';
import { sendJob } from '@/lib/platform/queue/send';
import { type Settings, settings, WRITES_PAUSED } from '@/lib/platform/settings';
import { storeSetting } from '@/lib/platform/settings/store';

// Resuming wakes what is waiting, so this is only a backstop.
const LOOK_AGAIN_MS = 60_000;

export async function assertWritesAllowed(current?: Settings): Promise<void> {
  if ((current ?? (await settings())).writesPaused)
    throw new Deferred('Changes to Mindbody are paused', LOOK_AGAIN_MS);
}

/** While paused, members are still checked and queued, and nothing in Mindbody changes. */
export async function setWritesPaused(staff: Staff, paused: boolean): Promise<void> {
  await transaction(async (tx) => {
    await storeSetting(tx, WRITES_PAUSED, paused);
    await audit(tx, staff.email, `${paused ? 'Paused' : 'Resumed'} all changes to Mindbody.`);
    if (!paused) await sendJob(tx, 'resume-after-outage', { vendor: 'mindbody' });
  });
}
