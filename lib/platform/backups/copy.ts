import { openAsBlob } from 'node:fs';
import { provided } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { UserError } from '@/lib/values/errors';
import { Bucket } from './bucket';
import { listBackups } from './catalog';
import { storedDestination } from './destination';
import { encryptFile } from './encryption';
import { backupFile } from './folder';
import { scratchFile } from './scratch';

export async function storedBucket(): Promise<Bucket | undefined> {
  const destination = await storedDestination();
  if (destination !== 'unreadable') return destination && new Bucket(destination);
  throw new UserError('The storage’s keys were saved under another APP_SECRET: enter them again.');
}

/** Brings the off-site storage, if there is one, into line with the backups that are kept. */
export async function copyOffSite(): Promise<void> {
  const bucket = await storedBucket();
  if (!bucket) return;
  for (const { name, here, copied, host } of await listBackups()) {
    if (!here || copied || host === null) continue;
    using encrypted = scratchFile();
    await encryptFile(backupFile(name), encrypted.file, provided('APP_SECRET'));
    await bucket.put(name, await openAsBlob(encrypted.file));
    await db().backup.updateMany({ where: { name }, data: { copiedAt: new Date() } });
  }
  // Last, so that old copies stay for as long as new ones cannot be made.
  const retired = await db().backup.findMany({
    where: { retiredAt: { not: null }, copiedAt: { not: null } },
  });
  for (const { name } of retired) {
    await bucket.remove(name);
    await db().backup.updateMany({ where: { name }, data: { copiedAt: null } });
  }
}
