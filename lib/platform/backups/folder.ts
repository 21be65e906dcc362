import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { config } from '@/lib/platform/config';
import { codeOf, UserError } from '@/lib/values/errors';
import { type Named, nameOf, parseName, type Reason } from './names';
import { inDataFolder } from './scratch';

export function backupFolder(): string {
  const { BACKUP_DIR } = config();
  return BACKUP_DIR ? path.resolve(/* turbopackIgnore: true */ BACKUP_DIR) : inDataFolder('backups');
}

export const backupFile = (name: string): string =>
  path.join(/* turbopackIgnore: true */ backupFolder(), name);

export function newBackupName(reason: Reason): string {
  try {
    mkdirSync(backupFolder(), { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new UserError(`Cannot make the folder ${backupFolder()} (${codeOf(error)}).`);
  }
  for (let time = Date.now(); ; time += 1000) {
    const name = nameOf(config().mode, new Date(time), reason);
    if (!existsSync(backupFile(name))) return name;
  }
}

/** The backups of this mode on this machine, newest first. */
export function backupsHere(): (Named & { bytes: number })[] {
  return namesIn(backupFolder())
    .sort()
    .reverse()
    .flatMap((name) => {
      const named = parseName(name);
      if (named?.mode !== config().mode) return [];
      const stats = statSync(backupFile(name), { throwIfNoEntry: false });
      return stats ? [{ ...named, bytes: stats.size }] : [];
    });
}

// A folder that cannot be read is reported by the backup that cannot be written there.
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
