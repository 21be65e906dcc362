import { config } from '@/lib/config';

// Four hours at the default first delay.
const LONGEST_MULTIPLE = 480;

/** The wait after the given number of failures: doubling, and spread so that retries do not arrive together. */
export function backoffMs(failures: number): number {
  const multiple = Math.min(2 ** (failures - 1), LONGEST_MULTIPLE);
  return config().JOB_RETRY_DELAY_SECONDS * 1000 * multiple * (0.8 + Math.random() * 0.4);
}
