import { config } from '@/lib/platform/config';
import { bulkConcurrency } from '@/lib/platform/queue/concurrency';
import type { InFlight } from './follow';

/** Look for duplicates, search by email, add the client, buy, send the password email. */
export const CALLS_PER_MEMBER = 5;

// Enough to keep three workers busy, and little enough that a pause is felt this soon.
const SECONDS_OF_WORK = 15;
const WORKERS_TO_FILL = 4;
const SMALLEST = 2;
const MOST_WINDOWS_RETRYING = 3;

/** How many more members may be handed to enrollment now. */
export function roomInWindow({ count, retrying }: InFlight): number {
  const { MBO_RATE_PER_MINUTE } = config();
  const allowedByRate = Math.floor((MBO_RATE_PER_MINUTE / CALLS_PER_MEMBER / 60) * SECONDS_OF_WORK);
  const size = Math.max(SMALLEST, Math.min(allowedByRate, WORKERS_TO_FILL * bulkConcurrency()));
  // A member who waits hours for a retry gives up their place, unless so many do that more would only fail too.
  return size - (count - Math.min(retrying, MOST_WINDOWS_RETRYING * size));
}
