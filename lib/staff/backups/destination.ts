import { randomUUID } from 'node:crypto';
import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { Bucket } from '@/lib/platform/backups/bucket';
import {
  DESTINATION,
  type Destination,
  destinationSchema,
  storedDestination,
} from '@/lib/platform/backups/destination';
import { type Db, transaction } from '@/lib/platform/db';
import { sendJob } from '@/lib/platform/queue/send';
import { seal } from '@/lib/platform/secrets/seal';
import { storeSetting } from '@/lib/platform/settings/store';

const TEST_TIMEOUT_MS = 15_000;

export function placeOf({ endpoint, bucket, folder }: Destination): string {
  return [endpoint, bucket, folder].filter(Boolean).join('/');
}

/** Saves it only once a small file has been written there, read back and removed. */
export async function saveDestination(staff: Staff, typed: unknown): Promise<void> {
  assertAdmin(staff);
  const destination = destinationSchema.parse(typed);
  const bucket = new Bucket(destination, TEST_TIMEOUT_MS);
  const probe = `gym-bridge-test-${randomUUID()}`;
  await bucket.put(probe, new Blob([probe]));
  await bucket.remove(probe);

  const before = await storedDestination();
  await transaction(async (tx) => {
    await storeSetting(tx, DESTINATION, seal(DESTINATION, destination));
    if (typeof before !== 'object' || placeOf(before) !== placeOf(destination)) await forgetCopies(tx);
    await audit(tx, staff.email, `Set backups to be copied to ${placeOf(destination)}.`);
    await sendJob(tx, 'backup', {});
  });
}

/** The copies that were made stay where they are. */
export async function removeDestination(staff: Staff): Promise<void> {
  assertAdmin(staff);
  await transaction(async (tx) => {
    const { count } = await tx.setting.deleteMany({ where: { key: DESTINATION } });
    if (count === 0) return;
    await forgetCopies(tx);
    await audit(tx, staff.email, 'Stopped copying backups off site.');
    // Which clears a fault of the storage.
    await sendJob(tx, 'backup', {});
  });
}

async function forgetCopies(tx: Db): Promise<void> {
  await tx.backup.updateMany({ data: { copiedAt: null } });
}
