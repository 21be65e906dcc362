import { rmSync } from 'node:fs';
import { config } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { DAY_MS } from '@/lib/values/durations';
import { listBackups } from './catalog';
import { backupFile, backupFolder } from './folder';
import { surplusOf } from './rules';
import { inDataFolder, removeAbandoned } from './scratch';

// A retired backup's record stays this long, for the worker on another machine that has the file.
const REMEMBER_MS = 90 * DAY_MS;

/** Removes the files beyond BACKUP_KEEP. Their off-site copies go at the next copying. */
export async function retireSurplus(): Promise<void> {
  // A file that this database does not know of may be all that is left of another one.
  const own = (await listBackups()).filter(({ host }) => host !== null || config().mode === 'demo');
  const surplus = surplusOf(own, (await settings()).backupKeep).map(({ name }) => name);
  await db().backup.updateMany({ where: { name: { in: surplus } }, data: { retiredAt: new Date() } });

  const retired = await db().backup.findMany({ where: { retiredAt: { not: null } } });
  for (const name of [...surplus, ...retired.map((row) => row.name)])
    rmSync(backupFile(name), { force: true });
  await db().backup.deleteMany({ where: { retiredAt: { lt: new Date(Date.now() - REMEMBER_MS) } } });
  for (const folder of [backupFolder(), inDataFolder('.')]) removeAbandoned(folder);
}
