import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';
import { provided } from '@/lib/platform/config';

const IV_BYTES = 12;
const TAG_BYTES = 16;

function keyFor(purpose: string, secret = provided('APP_SECRET')): Buffer {
  return Buffer.from(hkdfSync('sha256', secret, '', purpose, 32));
}

/** Encrypts a value under APP_SECRET, as URL-safe text that opens only for the same purpose. */
export function seal(purpose: string, value: unknown): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv('aes-256-gcm', keyFor(purpose), iv);
  const body = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
  return Buffer.concat([iv, cipher.getAuthTag(), body]).toString('base64url');
}

/** Null if the text was altered, or sealed under another secret. */
export function unseal<T>(purpose: string, sealed: string, secret?: string): T | null {
  const bytes = Buffer.from(sealed, 'base64url');
  const key = keyFor(purpose, secret);
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, IV_BYTES), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(IV_BYTES, IV_BYTES + TAG_BYTES));
    const body = Buffer.concat([decipher.update(bytes.subarray(IV_BYTES + TAG_BYTES)), decipher.final()]);
    return JSON.parse(body.toString()) as T;
  } catch {
    return null;
  }
}
