import { setMaxListeners } from 'node:events';
import { setTimeout as delay } from 'node:timers/promises';
import { CallLog } from './calls';
import { Faults } from './faults';
import { errorReply } from './replies';
import type { Call, Moment, Reply, Vendor, VendorName } from './types';

export type Outcome = Reply | 'drop' | 'hang';

/** Takes each call through the log, the latency and the faults to its vendor. */
export class Traffic {
  readonly calls = new CallLog();
  readonly faults = new Faults();
  latency: Record<VendorName, number> = { abc: 0, mindbody: 0 };
  private inFlight = new AbortController();

  async handle(vendor: Vendor, call: Call): Promise<Outcome> {
    const { signal } = this.inFlight;
    setMaxListeners(0, signal);
    this.calls.record(call);
    try {
      if (this.latency[vendor.name] > 0) await delay(this.latency[vendor.name], null, { signal });
      const prevented = await this.interfere(call, 'before', signal);
      if (prevented) return prevented;
      const reply = vendor.answer(call);
      return (await this.interfere(call, 'after', signal)) ?? reply;
    } catch (error) {
      if (signal.aborted) return 'drop';
      throw error;
    }
  }

  /** Calls still waiting are dropped, so that one test's late write cannot land in the next. */
  abandonCalls(): void {
    this.inFlight.abort();
    this.inFlight = new AbortController();
  }

  reset(): void {
    this.abandonCalls();
    this.calls.clear();
    this.faults.clear();
    this.latency = { abc: 0, mindbody: 0 };
  }

  private async interfere(call: Call, moment: Moment, signal: AbortSignal): Promise<Outcome | undefined> {
    for (const { onHit, delayMs, drop, hang, status, body, headers } of this.faults.effectsOn(call, moment)) {
      await onHit?.(call);
      if (delayMs) await delay(delayMs, null, { signal });
      signal.throwIfAborted();
      if (!drop && !hang && status === undefined && body === undefined) continue;
      call.faulted = true;
      if (drop) return 'drop';
      if (hang) return 'hang';
      const reply = errorReply(call.vendor, status ?? 200);
      return { status: reply.status, body: body ?? reply.body, headers };
    }
    return undefined;
  }
}
