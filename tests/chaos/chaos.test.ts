import { expect, test } from 'vitest';
import { NO_HARM, runModel } from './run';

const PATIENCE_MS = 600_000;
/** A few people with eventful lives. */
const SMALL = { members: 40, seed: 1, months: 3, pace: 2 };

test(
  'through months of changes, failing calls, killed workers and a database crash, nobody is wronged',
  async () => {
    const { harm, stories, done } = await runModel({ ...SMALL, chaos: { kills: 2, restarts: 1 } });
    expect(harm, stories.join('\n')).toEqual(NO_HARM);
    expect(done).toMatchObject({ workersKilled: 2, databaseCrashes: 1 });
    expect(done.failedCalls / done.vendorCalls).toBeGreaterThan(0.1);
  },
  PATIENCE_MS,
);

test.each(['invite', 'automatic'])(
  'nor in %s mode, with two plans and notice',
  async (mode) => {
    const { harm, stories, done } = await runModel({ ...SMALL, mode });
    expect(harm, stories.join('\n')).toEqual(NO_HARM);
    expect(done.rowsEnded).toBeGreaterThan(0);
  },
  PATIENCE_MS,
);

test(
  'without the read before a retry, the same faults buy contracts twice',
  async () => {
    const chaos = { kills: 0, restarts: 0 };
    const { harm } = await runModel({ ...SMALL, members: 8, months: 0, chaos, blindTo: 'read-before-retry' });
    expect(harm.secondPurchases).toBeGreaterThan(0);
  },
  PATIENCE_MS,
);

test(
  'without the match across records, someone with a new record loses their contract',
  async () => {
    const { harm } = await runModel({ ...SMALL, months: 1, blindTo: 'match-across-records' });
    expect(harm.wronglyEnded).toBeGreaterThan(0);
  },
  PATIENCE_MS,
);
