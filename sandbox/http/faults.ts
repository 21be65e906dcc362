import { type RandomFaultOptions, randomFaults } from './random-faults';
import type { Call, Effect, Moment, VendorName } from './types';

export interface Fault extends Effect {
  vendor: VendorName;
  endpoint?: string;
  match?: (call: Call) => boolean;
  /** Until cleared, by default. */
  times?: number;
}

export type FaultHandle = {
  hits: number;
  remove(): void;
};

type Rule = (call: Call, moment: Moment) => Effect | undefined;

export class Faults {
  private readonly rules = new Map<FaultHandle, Rule>();

  add(fault: Fault): FaultHandle {
    const handle = this.register((call, moment) => {
      const applies =
        moment === (fault.when ?? 'before') &&
        handle.hits < (fault.times ?? Number.POSITIVE_INFINITY) &&
        call.vendor === fault.vendor &&
        call.endpoint === (fault.endpoint ?? call.endpoint) &&
        (!fault.match || fault.match(call));
      return applies ? fault : undefined;
    });
    return handle;
  }

  random(options: RandomFaultOptions): FaultHandle {
    return this.register(randomFaults(options));
  }

  clear(): void {
    this.rules.clear();
  }

  /** Lazy, so that a fault behind one that ends the call is not used up. */
  *effectsOn(call: Call, moment: Moment): Generator<Effect> {
    for (const [handle, rule] of [...this.rules]) {
      const effect = this.rules.has(handle) && rule(call, moment);
      if (!effect) continue;
      handle.hits += 1;
      yield effect;
    }
  }

  private register(rule: Rule): FaultHandle {
    const handle: FaultHandle = { hits: 0, remove: () => void this.rules.delete(handle) };
    this.rules.set(handle, rule);
    return handle;
  }
}
