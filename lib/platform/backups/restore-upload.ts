import { createWriteStream, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { audit, BRIDGE } from '@/lib/platform/audit';
import { config, provided } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { describeError } from '@/lib/platform/describe-error';
import { log } from '@/lib/platform/log';
import { UserError } from '@/lib/values/errors';
import { inspectBackup } from './inspect';
import { RESTORED_MARK } from './restart';
import { type Replacing, restoreOverUnused } from './restore';
import { inDataFolder, scratchFile } from './scratch';
import { KEY_HEADER, MAX_UPLOAD_BYTES, TOO_LARGE } from './upload';

/** The body is the file itself. The caller decides who may ask. */
export async function restoreFromRequest(request: Request, options: Replacing = {}): Promise<Response> {
  try {
    if (Number(request.headers.get('content-length')) > MAX_UPLOAD_BYTES) throw new UserError(TOO_LARGE);
    if (!request.body) throw new UserError('Choose a backup file.');
    const key = new URLSearchParams(request.headers.get(KEY_HEADER) ?? '').get('key') ?? '';
    return Response.json(await restoreUpload(request.body, key, options));
  } catch (err) {
    if (err instanceof UserError) return Response.json({ error: err.message }, { status: 400 });
    log().error({ err }, 'restore failed');
    return Response.json({ error: `The restore failed: ${describeError(err)}` }, { status: 500 });
  }
}

/** Replaces this unused bridge's database and secret with a backup's, and has the bridge start again. */
export async function restoreUpload(
  body: ReadableStream<Uint8Array>,
  key: string,
  options: Replacing = {},
): Promise<{ createdAt: string }> {
  using upload = scratchFile();
  await pipeline(limited(body), createWriteStream(upload.file, { mode: 0o600 }));
  using backup = await inspectBackup({ file: upload.file, name: 'This file' }, key);
  const { mode, createdAt } = backup.header;
  if (mode && mode !== config().mode) {
    throw new UserError(
      `This backup holds ${mode} data, and this is a ${config().mode} bridge. Nothing was restored.`,
    );
  }
  await restoreOverUnused(provided('DATABASE_URL'), backup, options);
  writeFileSync(inDataFolder(RESTORED_MARK), `${new Date().toISOString()}\n`);
  await audit(db(), BRIDGE, `Restored the backup made at ${createdAt}.`).catch((err) =>
    log().warn({ err }, 'the restore could not be audited'),
  );
  return { createdAt };
}

async function* limited(body: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  // Cancelling would close the connection before the refusal is sent.
  for await (const chunk of body.values({ preventCancel: true })) {
    bytes += chunk.length;
    if (bytes > MAX_UPLOAD_BYTES) throw new UserError(TOO_LARGE);
    yield chunk;
  }
}
