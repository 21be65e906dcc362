import pg from 'pg';
import { startSandbox } from '../../sandbox';
import { startPostgres } from '../support/postgres';
import { cleanUp, liveVariables, SANDBOX_SETTINGS } from '../support/processes';
import { buildBlindCli } from './blind-build';
import { awaitQuiet, countBought, moveTimesBack, readListings } from './database';
import { startFleet } from './fleet';
import { fillInForm, inTurns } from './form';
import { makePeople } from './households';
import { startInvitations } from './invitations';
import { HARM_NAMES, startJudging } from './judge';
import { startMayhem } from './mayhem';
import { openStudio, setTerms, TWO_PLANS } from './studio-terms';
import { DAYS_A_MONTH, GRACE_DAYS, liveMonth } from './truth';

const VARIABLES = {
  MBO_TIMEOUT_MS: '4000',
  MBO_SETTLE_MS: '4000',
  JOB_HEARTBEAT_SECONDS: '5',
  JOB_RETRY_DELAY_SECONDS: '0.1',
  // The model starts each sweep, and plays no admin who would approve a hold.
  SWEEP_INTERVAL_DAYS: `${DAYS_A_MONTH + 5}`,
  INVITATIONS_PER_DAY: '100000',
  SWEEP_HOLD_MEMBERS: '1000000',
};
const CALM = { over() {}, done: () => ({}) };

export const NO_HARM = Object.fromEntries(
  [...HARM_NAMES, 'stuckWork', 'ledgerDifference', 'crashes'].map((name) => [name, 0]),
);

/**
 * Plays months of a gym's life through the built command, and judges the sandbox after each sweep.
 * `invite` and `automatic` run with two plans and notice. `chaos` is `{ kills, restarts }`, and also fails vendor calls.
 * The seed fixes the people, their lives and the fate of the nth vendor call; the processes' timing is left to chance.
 */
export async function runModel(options) {
  const { members, seed, months, mode = 'form', chaos, blindTo, pace = 1, plainShare = 0.7 } = options;
  const [postgres, sandbox] = await Promise.all([startPostgres(), startSandbox()]);
  const pool = new pg.Pool({ connectionString: postgres.url, max: 1 }).on('error', () => {});
  let blind;
  try {
    blind = blindTo && (await buildBlindCli(blindTo));
    sandbox.calls.limit = 0;
    if (chaos) sandbox.latency = { abc: 5, mindbody: 20 };
    openStudio(sandbox);
    const twoPlans = mode !== 'form';
    const world = {
      sandbox,
      seed,
      mode,
      twoPlans,
      graceDays: twoPlans ? GRACE_DAYS : 0,
      eventsOutOf: 100 / pace,
      month: 0,
    };
    const people = makePeople(members, seed, plainShare);
    // The first members are at the gym before the bridge starts, which makes them its backlog.
    let asking = beginMonth(people, world);

    const env = {
      ...liveVariables(sandbox, postgres.url),
      ...SANDBOX_SETTINGS,
      ...VARIABLES,
      ...(twoPlans && { ENROLL_MODE: mode, PLANS: TWO_PLANS, GRACE_DAYS: `${GRACE_DAYS}` }),
    };
    const size = chaos?.kills ? { webs: 2, workers: 3 } : { webs: 1, workers: 1 };
    const fleet = await startFleet(env, { ...size, bin: blind?.bin });
    const mayhem = chaos ? startMayhem({ sandbox, postgres, fleet, members, seed, ...chaos }) : CALM;
    const judging = startJudging(sandbox);
    const answerInvitations = startInvitations(people, world, fleet.webs);
    let stuckWork = 0;
    const settle = async () => {
      stuckWork ||= await awaitQuiet(pool, mayhem);
    };

    for (;;) {
      await inTurns(asking, (person) => fillInForm(person, fleet.webs));
      await settle();
      if (twoPlans) {
        await fleet.run('sync', ...(sandbox.abc.options.duesMoveTimestamp ? [] : ['--full']));
        await settle();
        await answerInvitations();
        await settle();
      }
      const summary = await fleet.run('sweep');
      await settle();
      judging.judge(people, world, await readListings(pool));
      options.onProgress?.(`${mode}, month ${world.month}: ${asking.length} asked; ${summary}`);
      if (world.month === months || stuckWork) break;

      await moveTimesBack(pool, DAYS_A_MONTH, () => {
        sandbox.passDays(DAYS_A_MONTH);
        world.month += 1;
        asking = beginMonth(people, world);
      });
      if (world.month === months) await fleet.run('prune');
    }

    const { purchases, terminations } = sandbox.mindbody;
    const ledgerDifference = Math.abs(purchases.length - (await countBought(pool)));
    return {
      harm: { ...judging.harm(), stuckWork, ledgerDifference, crashes: fleet.crashes() },
      stories: judging.stories(),
      done: {
        members,
        purchases: purchases.length,
        rowsEnded: terminations.length,
        listedForStaff: judging.listed(),
        secondClientsByUnknownEmail: judging.missed(),
        vendorCalls: sandbox.calls.count('abc') + sandbox.calls.count('mindbody'),
        ...mayhem.done(),
      },
    };
  } finally {
    await cleanUp();
    await pool.end();
    await Promise.all([sandbox.close(), postgres.stop()]);
    blind?.remove();
  }
}

/** Returns those who fill in the form this month. */
function beginMonth(people, world) {
  setTerms(world);
  return people.filter((person) => liveMonth(person, world));
}
