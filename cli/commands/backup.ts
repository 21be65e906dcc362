import { config, provided } from '@/lib/platform/config';
import { restoreBackup } from '../backup/restore';
import { writeBackup } from '../backup/write';
import { userPath } from '../paths';
import { withDatabase } from '../with-bridge';

export async function backup(typed?: string): Promise<void> {
  const stamp = new Date().toISOString().replace(/[-:]|\.\d+/g, '');
  const file = userPath(typed ?? `gym-bridge-${stamp}.backup.gz`);
  await withDatabase(() => writeBackup(provided('DATABASE_URL'), file));
  console.log(file);
}

export async function restore(typed: string): Promise<void> {
  const { createdAt } = await withDatabase(() =>
    restoreBackup(provided('DATABASE_URL'), userPath(typed), config().mode),
  );
  console.log(`Restored the backup made at ${createdAt}. Start the bridge to carry on from there.`);
}
