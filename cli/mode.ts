import { existsSync } from 'node:fs';
import path from 'node:path';
import { STAY_LIVE } from '@/lib/platform/config/parse';
import { pool } from '@/lib/platform/db';
import { SETUP } from '@/lib/platform/settings/setup-state';
import { dataFolder, LIVE_MARK, setVariables } from './environment';
import { createOnce } from './files';

/** Makes this process live, with or without credentials, and every later one on this DATA_DIR. */
export function stayLive(): void {
  const mark = path.join(dataFolder(), LIVE_MARK);
  if (!existsSync(mark)) createOnce(mark, 'While this file is here the bridge runs live, never as a demo.\n');
  setVariables({ [STAY_LIVE]: 'true' });
}

/** A second machine, or a container with a new disk, has only the database to say that the bridge is live. */
export async function followDatabaseLive(): Promise<void> {
  const { rows } = await pool().query(`SELECT FROM pg_tables WHERE tablename = 'stored_variables'`);
  if (rows.length === 0) return;
  const { rowCount } = await pool().query('SELECT FROM settings WHERE key = $1', [SETUP]);
  if (rowCount) setVariables({ [STAY_LIVE]: 'true' });
}
