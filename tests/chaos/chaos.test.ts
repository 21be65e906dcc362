import { expect, test } from 'vitest';
import { NO_HARM, runChaos } from './run';

const PATIENCE_MS = 400_000;

test(
  'through failing calls, killed workers and a database crash, everyone gets one client and one contract',
  async () => {
    const { harm, done } = await runChaos({ members: 60, seed: 1, kills: 2, restarts: 1 });
    expect(harm).toEqual(NO_HARM);
    expect(done).toMatchObject({ workersKilled: 2, databaseCrashes: 1 });
    expect(done.failedCalls / done.vendorCalls).toBeGreaterThan(0.1);
  },
  PATIENCE_MS,
);

test(
  'without the read before a retry, the same faults buy contracts twice',
  async () => {
    const { harm } = await runChaos({ members: 8, seed: 1, kills: 0, restarts: 0, blind: true });
    expect(harm.secondPurchases).toBeGreaterThan(0);
  },
  PATIENCE_MS,
);
