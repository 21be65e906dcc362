import { BACKUPS_PATH, backupTrouble } from '@/lib/platform/backups/health';
import type { Concern } from './concern';

export async function backupConcerns(): Promise<Concern[]> {
  const trouble = await backupTrouble();
  if (!trouble) return [];
  const { title, meaning, remedy } = trouble;
  const link = { href: BACKUPS_PATH, label: 'See backups', adminsOnly: true } as const;
  return [{ key: 'backups', tone: 'danger', title, meaning, remedy, link }];
}
