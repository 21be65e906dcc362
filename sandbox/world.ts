import { Gym } from './abc/gym';
import { addDemoFaults, addDemoPeople } from './demo/seed';
import { Traffic } from './http/traffic';
import { Mailbox } from './mailbox';
import { Studio } from './mindbody/studio';
import { readState, writeState } from './state-file';

export type WorldOptions = {
  /** Keeps the state across restarts. */
  stateFile?: string;
  seed?: 'demo';
};

/** Everything the sandbox holds, apart from its sockets. */
export class World {
  readonly abc = new Gym(() => this.changed());
  readonly mindbody = new Studio(() => this.changed());
  readonly mailbox = new Mailbox(() => this.changed());
  readonly traffic = new Traffic();
  private unsaved = false;

  constructor(readonly options: WorldOptions) {
    const saved = options.stateFile ? readState(options.stateFile) : undefined;
    this.reset();
    if (!saved) return;
    this.abc.restore(saved.abc);
    this.mindbody.restore(saved.mindbody);
    this.mailbox.messages = saved.mail;
    this.traffic.calls.restore(saved.callCounts);
  }

  reset(): void {
    for (const part of [this.abc, this.mindbody, this.mailbox, this.traffic]) part.reset();
    this.changed();
    if (this.options.seed !== 'demo') return;
    // A demo runs for days, beside a bridge that has to fit a small host.
    this.traffic.calls.limit = 200;
    this.mailbox.limit = 100;
    addDemoPeople(this.abc, this.mindbody);
    addDemoFaults(this.traffic.faults);
  }

  passDays(days: number): void {
    this.abc.passDays(days);
    this.mindbody.passDays(days);
  }

  save(): void {
    this.unsaved = false;
    if (!this.options.stateFile) return;
    writeState(this.options.stateFile, {
      abc: this.abc.snapshot(),
      mindbody: this.mindbody.snapshot(),
      mail: this.mailbox.messages,
      callCounts: this.traffic.calls.snapshot(),
    });
  }

  /** One save for all that a call changes. Queued first, it runs before the reply can be sent. */
  private changed(): void {
    if (this.unsaved || !this.options.stateFile) return;
    this.unsaved = true;
    queueMicrotask(() => this.unsaved && this.save());
  }
}
