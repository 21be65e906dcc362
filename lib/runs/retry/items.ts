import { Prisma } from '@/lib/platform/db';

/** `trying_later`: it failed in a way that may pass, and the bridge goes on trying. `passed_over`: it no longer needed a retry. */
export const RETRY_OUTCOMES = [
  'queued',
  'trying',
  'mended',
  'trying_later',
  'unresolved',
  'passed_over',
] as const;

export type RetryOutcome = (typeof RETRY_OUTCOMES)[number];

export const UNFINISHED_RETRIES: RetryOutcome[] = ['queued', 'trying'];

// Failed and not dismissed, or waiting to be tried again. No retry undoes a charge.
// The first line is an index's own condition, word for word, so that a count reads nothing else.
export const RETRIABLE = Prisma.sql`(problem_code IS NOT NULL OR error_message IS NOT NULL)
  AND (problem_code <> 'charged' OR (problem_code IS NULL AND status IN ('upstream_error', 'enqueued', 'mb_success')))`;
