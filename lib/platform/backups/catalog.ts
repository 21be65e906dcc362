import { statSync } from 'node:fs';
import { hostname } from 'node:os';
import { db } from '@/lib/platform/db';
import { backupFile, backupsHere } from './folder';
import type { Reason } from './names';

// The worker writes the files, and the panel may be on another machine, so each is also recorded in the database.

export type Listed = {
  name: string;
  createdAt: Date;
  reason: Reason;
  bytes: number;
  /** Whether the file is on this machine. */
  here: boolean;
  /** Whether it is in the off-site storage. */
  copied: boolean;
  /** The machine that made it. Null for a file that this database does not know of, as after a restore. */
  host: string | null;
};

export async function recordBackup(name: string, reason: Reason): Promise<void> {
  const bytes = statSync(backupFile(name)).size;
  await db().backup.createMany({ data: { name, reason, bytes, host: hostname() }, skipDuplicates: true });
}

/** Newest first. */
export async function listBackups(): Promise<Listed[]> {
  const recorded = await db().backup.findMany();
  const files = new Map(backupsHere().map((file) => [file.name, file]));
  const listed: Listed[] = [];
  for (const { name, createdAt, reason, bytes, host, copiedAt, retiredAt } of recorded) {
    const here = files.delete(name);
    if (retiredAt) continue;
    listed.push({
      name,
      createdAt,
      reason: reason as Reason,
      bytes: Number(bytes),
      here,
      host,
      copied: !!copiedAt,
    });
  }
  for (const file of files.values()) listed.push({ ...file, here: true, copied: false, host: null });
  return listed.sort((a, b) => b.createdAt.getTime() - a.createdAt.getTime());
}
