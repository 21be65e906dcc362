import { createHash } from 'node:crypto';
import { abcErrorInside200 } from './replies';
import type { Call, Effect, Moment, VendorName } from './types';

export type RandomFaultOptions = {
  seed: number;
  /** The share of calls that fail, from 0 to 1. */
  rate: number;
};

const common: Effect[] = [{ status: 500 }, { status: 502 }, { status: 503 }, { drop: true }];
const kinds: Record<VendorName, Effect[]> = {
  abc: [...common, abcErrorInside200('An internal error occurred.')],
  mindbody: common,
};

/** The fate of the nth call depends only on the seed and n. */
export function randomFaults({
  seed,
  rate,
}: RandomFaultOptions): (call: Call, moment: Moment) => Effect | undefined {
  const fates = new WeakMap<Call, Effect>();
  let drawn = 0;
  return (call, moment) => {
    if (moment === 'before') {
      const dice = createHash('sha256').update(`${seed}:${drawn++}`).digest();
      const choices = kinds[call.vendor];
      const when = dice.readUInt8(4) % 2 ? 'before' : 'after';
      if (dice.readUInt32BE(0) / 2 ** 32 < rate) {
        fates.set(call, { ...choices[dice.readUInt16BE(5) % choices.length], when });
      }
    }
    const fate = fates.get(call);
    return fate?.when === moment ? fate : undefined;
  };
}
