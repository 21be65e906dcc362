import { createWriteStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { config, provided } from '@/lib/platform/config';
import { UserError } from '@/lib/values/errors';
import { listBackups } from './catalog';
import { storedBucket } from './copy';
import { decrypted } from './encryption';
import { backupFile } from './folder';
import { nameOf } from './names';
import { scratchFile } from './scratch';
import { withClient } from './session';
import { writeBackup } from './write';

export type Download = { name: string; bytes: number; body: ReadableStream };

/** A kept backup, from this machine or else from the off-site storage. */
export async function keptBackup(name: string): Promise<Download> {
  const listed = (await listBackups()).find((backup) => backup.name === name);
  if (!listed) throw new UserError('That backup is no longer kept.');
  if (listed.here) return opened(name, backupFile(name));
  const bucket = listed.copied ? await storedBucket() : undefined;
  if (!bucket) throw new UserError(`That backup was made on ${listed.host}, and is not on this machine.`);

  using copy = scratchFile();
  using plain = scratchFile();
  await pipeline(await bucket.get(name), createWriteStream(copy.file, { mode: 0o600 }));
  const { file } = await decrypted({ file: copy.file, name }, () => plain.file, provided('APP_SECRET'));
  return await opened(name, file);
}

/** A backup of this moment, which is not kept. It needs no worker, and no backup folder. */
export async function freshBackup(): Promise<Download> {
  using fresh = scratchFile();
  await withClient(provided('DATABASE_URL'), (client) => writeBackup(client, fresh.file));
  return await opened(nameOf(config().mode, new Date(), 'manual'), fresh.file);
}

// An open file can be read to its end even once it has been removed.
async function opened(name: string, file: string): Promise<Download> {
  const handle = await open(file);
  const { size } = await handle.stat();
  return { name, bytes: size, body: Readable.toWeb(handle.createReadStream()) as ReadableStream };
}
