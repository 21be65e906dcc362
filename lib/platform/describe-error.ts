import { redact } from '@/lib/platform/secrets/redact';
import { messageOf } from '@/lib/values/errors';
import { shorten, storable } from '@/lib/values/text';

const LONGEST_MESSAGE = 2000;

/** An error's words, fit to store and to show. */
export function describeError(error: unknown): string {
  return shorten(storable(redact(messageOf(error))).trim(), LONGEST_MESSAGE);
}
