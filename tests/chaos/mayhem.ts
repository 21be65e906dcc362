const FAULT_RATE = 0.2;

/**
 * Fails a fifth of the vendor calls, and spreads the kills and crashes over the run.
 * Each of those is set off by a write that has taken effect and is not yet answered.
 */
export function startMayhem({ sandbox, postgres, fleet, members, seed, kills, restarts }) {
  const done = { workersKilled: 0, databaseCrashes: 0 };
  const { mindbody, faults } = sandbox;
  let underWay = Promise.resolve();
  const afterWrite = { vendor: 'mindbody', when: 'after', times: 1 };
  const spread = (count, endpoint, written, expected, act) => {
    for (let n = 1; n <= count; n++) {
      const match = () => written.length >= (expected * n) / (count + 1);
      // One at a time, since a worker cannot start while the database is down.
      const onHit = () => {
        underWay = underWay.then(act);
      };
      faults.add({ ...afterWrite, endpoint, match, onHit, delayMs: 200 });
    }
  };
  const kill = () => fleet.replaceWorker(done.workersKilled++);
  const crash = () => postgres.restart('SIGQUIT').then(() => done.databaseCrashes++);
  const whileEnding = Math.ceil(kills / 4);
  spread(kills - whileEnding, 'sale/purchasecontract', mindbody.purchases, 0.7 * members, kill);
  spread(whileEnding, 'client/terminatecontract', mindbody.terminations, 0.06 * members, kill);
  spread(restarts, 'client/addclient', mindbody.clients, 0.6 * members, crash);
  // However small the run, at least one purchase loses its answer.
  faults.add({ ...afterWrite, endpoint: 'sale/purchasecontract', drop: true });
  const failing = faults.random({ seed, rate: FAULT_RATE });

  const over = async () => {
    const awaited = underWay;
    await awaited;
    // The next act may have been queued while this one ran.
    if (underWay !== awaited) await over();
  };
  return { over, done: () => ({ failedCalls: failing.hits, ...done }) };
}
