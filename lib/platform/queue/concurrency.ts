import { config } from '@/lib/platform/config';

/** How many of an import's members one worker enrolls at once. More would book the rate limit ahead of a member on the form. */
export function bulkConcurrency(): number {
  return Math.ceil(config().JOB_CONCURRENCY / 2);
}
