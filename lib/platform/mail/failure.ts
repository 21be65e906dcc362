import type { NodemailerError } from 'nodemailer';
import { describeError } from '@/lib/platform/describe-error';

// Mail is how admins learn of every other fault, so it is tried for longer than other work.
const RETRY_LIMIT = 30;

/** A 5xx is the server's last word: only a person can mend its cause, and then resends the mail. */
export function isWorthRetrying(error: unknown, tries: number): boolean {
  return ((error as NodemailerError).responseCode ?? 0) < 500 && tries <= RETRY_LIMIT;
}

export function offersNoEncryption(error: unknown): boolean {
  const { command, responseCode } = error as NodemailerError;
  return command === 'STARTTLS' && responseCode !== undefined;
}

export function describeMailError(error: unknown): string {
  const words = describeError(error);
  return offersNoEncryption(error)
    ? `The mail server offers no encryption, so the password was not sent to it. (${words})`
    : words;
}
