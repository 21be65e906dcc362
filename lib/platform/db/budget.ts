/** The most connections of each kind that one process opens. */
export type Budget = {
  /** The pool of the main thread, where jobs and commands run. */
  main: number;
  /** The pool of the web server's thread. */
  web: number;
  /** pg-boss's own pool. At 0 it uses the main one. */
  queue: number;
  listen: number;
  reserved: number;
};

// One for a migration or a backup, the spare one, and the one that keeps the embedded server running.
const RESERVED = 3;
const LEAST_FOR_OWN_QUEUE_POOL = 6;

export const LEAST_CONNECTIONS = RESERVED + 2;

/** Shares out DATABASE_POOL_SIZE. No connection is held across a vendor call, so a few serve many jobs. */
export function budgetOf(total: number): Budget {
  const free = total - RESERVED;
  const queue = Math.floor(free / LEAST_FOR_OWN_QUEUE_POOL);
  const listen = Math.min(queue, 1);
  const pooled = free - queue - listen;
  return { main: Math.ceil(pooled / 2), web: Math.floor(pooled / 2), queue, listen, reserved: RESERVED };
}
