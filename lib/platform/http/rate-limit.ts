import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { pool } from '@/lib/platform/db';
import { digest } from '@/lib/values/text';

function limiter(points: number, seconds: number): RateLimiterPostgres {
  return new RateLimiterPostgres({
    storeClient: pool(),
    storeType: 'pool',
    tableName: 'rate_limits',
    tableCreated: true,
    // Housekeeping clears expired rows.
    clearExpiredByTimeout: false,
    points,
    duration: seconds,
  });
}

/** Counts one use of `key`, across all processes. Returns 0 if it is allowed, or else the seconds to wait. */
export async function consume(key: string, points: number, seconds: number): Promise<number> {
  try {
    await limiter(points, seconds).consume(digest(key));
    return 0;
  } catch (refusal) {
    if (refusal instanceof RateLimiterRes) return Math.max(1, Math.ceil(refusal.msBeforeNext / 1000));
    throw refusal;
  }
}

export async function forgetUses(key: string): Promise<void> {
  await limiter(1, 1).delete(digest(key));
}

export async function clearExpiredUses(): Promise<void> {
  await pool().query('DELETE FROM rate_limits WHERE expire < $1', [Date.now()]);
}
