import { messageOf } from '@/lib/errors';
import { redact } from '@/lib/redact';
import { shorten, storable } from '@/lib/text';

const LONGEST_MESSAGE = 2000;

/** An error's words, fit to store and to show. */
export function describeError(error: unknown): string {
  return shorten(storable(redact(messageOf(error))).trim(), LONGEST_MESSAGE);
}
