import { createCipheriv, createDecipheriv, randomBytes, scrypt } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { appendFile, stat, writeFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { promisify } from 'node:util';
import { codeOf } from '@/lib/values/errors';
import { damaged, type Source, unreadable } from './read';
import { wrongKey } from './recovery-key';

// An encrypted backup is this line, a salt, a check of the key, the backup under AES-256-GCM, and GCM's tag.
const MAGIC = Buffer.from('gym-bridge-encrypted 1\n');
const SALT_BYTES = 16;
const CHECK_BYTES = 16;
const TAG_BYTES = 16;
const BODY_START = MAGIC.length + SALT_BYTES + CHECK_BYTES;

// Slow on purpose: the copy is kept by a stranger, and APP_SECRET may be a phrase that somebody chose.
async function derive(secret: string, salt: Buffer): Promise<Record<'key' | 'iv' | 'check', Buffer>> {
  const bytes = (await promisify(scrypt)(secret, salt, 44 + CHECK_BYTES)) as Buffer;
  return { key: bytes.subarray(0, 32), iv: bytes.subarray(32, 44), check: bytes.subarray(44) };
}

export async function encryptFile(file: string, target: string, secret: string): Promise<void> {
  const salt = randomBytes(SALT_BYTES);
  const { key, iv, check } = await derive(secret, salt);
  const cipher = createCipheriv('aes-256-gcm', key, iv);
  await writeFile(target, Buffer.concat([MAGIC, salt, check]), { mode: 0o600 });
  await pipeline(createReadStream(file), cipher, createWriteStream(target, { flags: 'a' }));
  await appendFile(target, cipher.getAuthTag());
}

/** The backup in its plain form: as it is, or decrypted into a new file. */
export async function decrypted(source: Source, newFile: () => string, secret: string): Promise<Source> {
  const { file, name = file } = source;
  const head = await buffer(createReadStream(file, { end: BODY_START - 1 })).catch((error: unknown) => {
    throw unreadable(source, error);
  });
  if (!head.subarray(0, MAGIC.length).equals(MAGIC)) return source;

  const bodyEnd = (await stat(file)).size - TAG_BYTES;
  if (bodyEnd <= BODY_START) throw damaged(source);
  const { key, iv, check } = await derive(secret, head.subarray(MAGIC.length, -CHECK_BYTES));
  if (!check.equals(head.subarray(-CHECK_BYTES))) throw wrongKey();

  const target = newFile();
  const decipher = createDecipheriv('aes-256-gcm', key, iv, { authTagLength: TAG_BYTES });
  decipher.setAuthTag(await buffer(createReadStream(file, { start: bodyEnd })));
  await pipeline(
    createReadStream(file, { start: BODY_START, end: bodyEnd - 1 }),
    decipher,
    createWriteStream(target, { mode: 0o600 }),
  ).catch((error: unknown) => {
    // A tag that does not match is an error with no code.
    throw codeOf(error) ? error : damaged(source);
  });
  return { file: target, name };
}
