import { generateRandomString } from 'better-auth/crypto';
import { z } from 'zod';

const RECOVERY_CODES = 10;
const MESSAGE = 'Enter the 6 digits from your app.';

const grouped = (letters: string): string => `${letters.slice(0, 5)}-${letters.slice(5)}`;

/** Small letters only, so that a code copied by hand has no 0 or O to confuse. Each holds 47 bits. */
export function newRecoveryCodes(): string[] {
  return Array.from({ length: RECOVERY_CODES }, () => grouped(generateRandomString(10, 'a-z')));
}

/** Six digits from the app, however they are spaced. */
export const appCode = z
  .string(MESSAGE)
  .transform((typed) => typed.replace(/[\s-]/g, ''))
  .pipe(z.string().regex(/^\d{6}$/, MESSAGE));

const RECOVERY_MESSAGE = 'Enter one recovery code: 10 letters, like abcde-fghij.';

export const recoveryCode = z
  .string(RECOVERY_MESSAGE)
  .transform((typed) => grouped(typed.replace(/[\s-]/g, '').toLowerCase()))
  .pipe(z.string().regex(/^[a-z]{5}-[a-z]{5}$/, RECOVERY_MESSAGE));
