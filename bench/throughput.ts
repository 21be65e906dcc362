import { mindbodyRoundTripMs } from './bare-calls';
import { type Benchmark, count, type Figure, ms, sample, seconds, timed } from './figure';
import { LIMITS_LIFTED, Rig } from './rig';

const MINDBODY_DELAY_MS = 200;
const DEFAULT_LIMIT = 1000;
const MINUTE_MS = 60_000;

export const burst: Benchmark = async () => {
  await using rig = await Rig.open(LIMITS_LIFTED);
  rig.sandbox.latency = { abc: 0, mindbody: MINDBODY_DELAY_MS };
  await rig.start('start');
  await rig.enroll(rig.addMembers(1));

  const roundTripMs = await mindbodyRoundTripMs(rig.sandbox);
  const wallMs = await timed(() => rig.enroll(rig.addMembers(100)));
  const roundTrips = wallMs / roundTripMs;
  return [
    {
      name: '100 members at once, limit lifted',
      measured: `${roundTrips.toFixed(1)} round trips (${seconds(wallMs)})`,
      baseline: `one round trip: ${ms(roundTripMs)}`,
      target: 'under 47',
      holds: roundTrips < 47,
    },
  ];
};

export const underTheLimit: Benchmark = async () => [await saturate(1), await saturate(3)];

async function saturate(workers: number): Promise<Figure> {
  await using rig = await Rig.open({ ...LIMITS_LIFTED, MBO_RATE_PER_MINUTE: `${DEFAULT_LIMIT}` });
  rig.sandbox.latency = { abc: 0, mindbody: MINDBODY_DELAY_MS };
  await rig.start('web');
  await sample(workers, () => rig.start('worker'));
  const members = 400;
  await sample(members / 20, () => Promise.all(rig.addMembers(20).map((member) => rig.submit(member))));
  await rig.idle();

  const arrivals = rig.sandbox.calls.list.filter(({ vendor }) => vendor === 'mindbody').map(({ at }) => at);
  const busiest = Math.max(
    ...arrivals.map((from) => arrivals.filter((at) => at >= from && at < from + MINUTE_MS).length),
  );
  // Counted in members, so that repeated calls are not taken for throughput.
  const perMinute = (members * MINUTE_MS) / (Math.max(...arrivals) - Math.min(...arrivals));
  const allowed = DEFAULT_LIMIT / 5;
  return {
    name: `Limit on, ${workers} worker${workers > 1 ? 's' : ''}`,
    measured: `${count(perMinute)} members a minute (${count((100 * perMinute) / allowed)}%); busiest minute ${count(busiest)} calls`,
    baseline: `${count(DEFAULT_LIMIT)} calls allow ${allowed}`,
    target: 'at least 90%, never over',
    holds: perMinute >= 0.9 * allowed && busiest <= DEFAULT_LIMIT,
  };
}
