import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { startSandbox } from '../../sandbox';
import { startPostgres } from '../support/postgres';
import { cleanUp, liveVariables, SANDBOX_SETTINGS, startCli } from '../support/processes';
import { buildBlindCli } from './blind-build';
import { addPeople, countHarm } from './people';

const FAULT_RATE = 0.2;
const PEOPLE_AT_ONCE = 8;
const STALLED_AFTER_MS = 90_000;
const SHORT_WAITS = {
  MBO_TIMEOUT_MS: '4000',
  MBO_SETTLE_MS: '4000',
  JOB_HEARTBEAT_SECONDS: '5',
  JOB_RETRY_DELAY_SECONDS: '0.1',
};

export const NO_HARM = {
  notEnrolled: 0,
  wronglyEnrolled: 0,
  secondClients: 0,
  secondPurchases: 0,
  terminations: 0,
  stuckAttempts: 0,
  ledgerDifference: 0,
  crashes: 0,
};

/**
 * Puts people through two web and three worker processes while vendor calls fail, workers are killed and PostgreSQL
 * crashes. The seed fixes the people and the fate of the nth vendor call; the processes' timing is left to chance.
 */
export async function runChaos({ members, seed, kills, restarts, blind = false, onProgress = () => {} }) {
  const [postgres, sandbox] = await Promise.all([startPostgres(), startSandbox()]);
  const mutant = blind ? await buildBlindCli() : undefined;
  const pool = new pg.Pool({ connectionString: postgres.url, max: 1 }).on('error', () => {});
  try {
    // Mindbody's own refusal of a duplicate would hide a second add.
    sandbox.mindbody.options.refuseDuplicates = false;
    sandbox.latency = { abc: 5, mindbody: 20 };
    sandbox.calls.limit = 0;
    const people = addPeople(sandbox, members, seed);
    const env = { ...liveVariables(sandbox, postgres.url), ...SANDBOX_SETTINGS, ...SHORT_WAITS };
    const fleet = await startFleet(env, mutant?.bin);

    const mayhem = scheduleMayhem({ sandbox, postgres, fleet, members, kills, restarts });
    // However small the run, at least one purchase loses its answer.
    sandbox.faults.add({
      vendor: 'mindbody',
      endpoint: 'sale/purchasecontract',
      when: 'after',
      drop: true,
      times: 1,
    });
    const faults = sandbox.faults.random({ seed, rate: FAULT_RATE });
    await submitAll(people, fleet.webs, onProgress);
    const stuckAttempts = await awaitQuiet(pool, mayhem, onProgress);
    await mayhem.over();

    const { purchases } = sandbox.mindbody;
    const [{ bought }] = (await pool.query(`SELECT count(*)::int AS bought FROM ledger_entries`)).rows;
    const ledgerDifference = Math.abs(purchases.length - bought);
    return {
      harm: { ...countHarm(sandbox, people), stuckAttempts, ledgerDifference, crashes: fleet.crashes() },
      done: {
        eligible: people.filter((person) => person.eligible).length,
        purchases: purchases.length,
        vendorCalls: sandbox.calls.count('abc') + sandbox.calls.count('mindbody'),
        failedCalls: faults.hits,
        ...mayhem.done,
      },
    };
  } finally {
    await cleanUp();
    await pool.end();
    await Promise.all([sandbox.close(), postgres.stop()]);
    mutant?.remove();
  }
}

async function startFleet(env, bin) {
  const killed = new Set();
  let crashes = 0;
  const start = async (command, options) => {
    const started = await startCli(command, env, options);
    started.exited.then(() => (crashes += Number(!killed.has(started))));
    return started;
  };
  const webs = await Promise.all([start('web'), start('web')]);
  const workers = await Promise.all([0, 1, 2].map(() => start('worker', { bin })));
  return {
    webs,
    crashes: () => crashes,
    async replaceWorker(turn) {
      const place = turn % workers.length;
      killed.add(workers[place]);
      await workers[place].kill();
      workers[place] = await start('worker', { bin });
    },
  };
}

/** Spreads the kills and crashes over the run. Each is set off by a write that has taken effect and is not yet answered. */
function scheduleMayhem({ sandbox, postgres, fleet, members, kills, restarts }) {
  const done = { workersKilled: 0, databaseCrashes: 0 };
  let underWay = Promise.resolve();
  const spread = (count, endpoint, written, act) => {
    for (let n = 1; n <= count; n++) {
      const match = () => written.length >= (0.7 * members * n) / (count + 1);
      // One at a time, since a worker cannot start while the database is down.
      const onHit = () => {
        underWay = underWay.then(act);
      };
      sandbox.faults.add({
        vendor: 'mindbody',
        endpoint,
        when: 'after',
        times: 1,
        match,
        onHit,
        delayMs: 200,
      });
    }
  };
  const { purchases, clients } = sandbox.mindbody;
  spread(kills, 'sale/purchasecontract', purchases, () => fleet.replaceWorker(done.workersKilled++));
  spread(restarts, 'client/addclient', clients, () =>
    postgres.restart('SIGQUIT').then(() => done.databaseCrashes++),
  );
  const over = async () => {
    const awaited = underWay;
    await awaited;
    // The next act may have been queued while this one ran.
    if (underWay !== awaited) await over();
  };
  return { done, over };
}

async function submitAll(people, webs, onProgress) {
  const waiting = people.entries();
  const takeTurns = async () => {
    for (const [n, person] of waiting) {
      await Promise.all(person.clubs.map((club, side) => submit(webs[side].url, club, person)));
      if ((n + 1) % 200 === 0) onProgress(`${n + 1} have submitted`);
    }
  };
  await Promise.all(Array.from({ length: PEOPLE_AT_ONCE }, takeTurns));
}

/** A member comes back only when the bridge could not take the request at all, never after `upstream_error`. */
async function submit(url, club, { email, firstName }) {
  for (let tries = 0; tries < 300; tries++) {
    const response = await fetch(`${url}/api/v1/intakes`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ credentials: { club, email, first_name: firstName, phone: '5185550100' } }),
    });
    if ((await response.json()).status_url) return;
    await sleep(200);
  }
  throw new Error(`The bridge never took ${email}'s request.`);
}

/** Waits until every attempt is at its end, or progress stops. Returns how many are not. */
async function awaitQuiet(pool, mayhem, onProgress) {
  let best = { open: Number.POSITIVE_INFINITY, at: Date.now() };
  for (let turn = 0; ; turn++) {
    await mayhem.over();
    const result = await pool
      .query(`SELECT count(*)::int AS open FROM intake_attempts attempt
        WHERE status NOT IN ('mb_success', 'ineligible') OR problem_code IS NOT NULL
          OR EXISTS (SELECT FROM attempt_tasks WHERE attempt_id = attempt.id)`)
      .catch(() => undefined);
    const open = result?.rows[0].open ?? best.open;
    if (open < best.open) best = { open, at: Date.now() };
    if (open === 0 || Date.now() - best.at > STALLED_AFTER_MS) return open;
    if (turn % 40 === 0) onProgress(`${open} attempts are under way`);
    await sleep(250);
  }
}
