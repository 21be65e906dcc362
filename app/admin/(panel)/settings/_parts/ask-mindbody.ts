import { setTimeout as sleep } from 'node:timers/promises';
import { log } from '@/lib/platform/log';

// Mindbody can take a minute to fail, and the settings may be needed to mend it. A late answer is still cached.
const PATIENCE_MS = 4000;

/** The answer, or null if it fails or is slow. */
export function askMindbody<T>(question: Promise<T>): Promise<T | null> {
  const answer = question.catch((err: unknown) => {
    log().warn({ err }, 'settings shown without Mindbody');
    return null;
  });
  return Promise.race([answer, sleep(PATIENCE_MS, null, { ref: false })]);
}
