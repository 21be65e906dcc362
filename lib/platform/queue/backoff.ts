import { config } from '@/lib/platform/config';

// Four hours at the default first delay.
const LONGEST_MULTIPLE = 480;

/** The wait after the given number of failures: doubling, and spread so that retries do not arrive together. */
export function backoffMs(failures: number): number {
  const multiple = Math.min(2 ** (failures - 1), LONGEST_MULTIPLE);
  return config().JOB_RETRY_DELAY_SECONDS * 1000 * multiple * (0.8 + Math.random() * 0.4);
}

// For faults of our own: enough to ride out a database restart. A real bug fails the same way every time.
export const FAULT_RETRY_LIMIT = 3;
const FAULT_DELAY_STEP_MS = 2000;

export function faultDelayMs(faults: number): number {
  return Math.min(backoffMs(faults), FAULT_DELAY_STEP_MS * faults);
}
