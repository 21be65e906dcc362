import { spawnCli, type Variables } from '@/tests/support/processes';
import { abcLookUpMs, mindbodyRoundTripMs } from './bare-calls';
import { type Benchmark, type Figure, median, ms, sample, timed, times } from './figure';
import { LIMITS_LIFTED, Rig } from './rig';

const DELAYS = { abc: 50, mindbody: 200 };
// Duplicates, add and purchase. The password email follows `mb_success`.
const MINDBODY_CALLS_TO_SUCCESS = 3;
const WARM_UP = 10;

type Wait = { answerMs: number; enrolledMs: number };

async function oneMember(rig: Rig): Promise<Wait> {
  const member = rig.addMember();
  const answerMs = await timed(() => rig.submit(member));
  const query = `SELECT FROM intake_attempts WHERE email = $1 AND status = 'mb_success'`;
  return { answerMs, enrolledMs: answerMs + (await timed(() => rig.until(query, [member.email], 10))) };
}

async function warmRig(variables: Variables): Promise<{ rig: Rig; abcMs: number; vendorsMs: number }> {
  const rig = await Rig.open(variables);
  await rig.start('start');
  await sample(WARM_UP, () => rig.enroll(rig.addMembers(1)));
  rig.sandbox.latency = DELAYS;
  const abcMs = await abcLookUpMs(rig.sandbox, rig.addMember());
  return {
    rig,
    abcMs,
    vendorsMs: abcMs + MINDBODY_CALLS_TO_SUCCESS * (await mindbodyRoundTripMs(rig.sandbox)),
  };
}

function enrolledFigure(name: string, waits: Wait[], vendorsMs: number, most: number): Figure {
  const enrolledMs = median(waits.map((wait) => wait.enrolledMs));
  return {
    name,
    measured: `${times(enrolledMs / vendorsMs)} (${ms(enrolledMs)})`,
    baseline: `the vendors’ delays: ${ms(vendorsMs)}`,
    target: `within ${most}×`,
    holds: enrolledMs <= most * vendorsMs,
  };
}

export const whenIdle: Benchmark = async () => {
  const warm = await warmRig({});
  await using rig = warm.rig;
  const waits = await sample(31, () => oneMember(rig).finally(() => rig.idle()));
  const overheadMs = median(waits.map((wait) => wait.answerMs)) - warm.abcMs;
  return [
    {
      name: 'Intake’s answer, above its ABC calls',
      measured: ms(overheadMs),
      baseline: `the two calls: ${ms(warm.abcMs)}`,
      target: 'at most 60 ms',
      holds: overheadMs <= 60,
    },
    enrolledFigure('Form to enrolled, idle', waits, warm.vendorsMs, 1.2),
  ];
};

export const duringMigration: Benchmark = async () => [
  await besideImport('limit on', {}),
  await besideImport('limit lifted', LIMITS_LIFTED),
];

async function besideImport(label: string, variables: Variables): Promise<Figure> {
  const warm = await warmRig(variables);
  await using rig = warm.rig;
  rig.addMembers(5000, '1002');
  spawnCli(['import', '--all', '--club', '1002'], rig.env);
  const migrated = `SELECT FROM intake_attempts WHERE club = '1002' AND status = 'mb_success' OFFSET 50`;
  await rig.until(migrated, [], 200);
  const waits = await sample(31, () => oneMember(rig));
  return enrolledFigure(`Form to enrolled, during a migration of 5,000, ${label}`, waits, warm.vendorsMs, 2);
}
