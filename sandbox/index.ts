import type { Gym } from './abc/gym';
import { abcVendor } from './abc/vendor';
import { controlApp } from './control/app';
import { credentials } from './credentials';
import type { CallLog } from './http/calls';
import type { Faults } from './http/faults';
import { type Listener, listen } from './http/listen';
import type { VendorName } from './http/types';
import { vendorApp } from './http/vendor-app';
import { listenForMail, type Mailbox } from './mailbox';
import type { Studio } from './mindbody/studio';
import { mindbodyVendor } from './mindbody/vendor';
import { World, type WorldOptions } from './world';

export type { SandboxState } from './control/state';
export { demoCrowd } from './demo/crowd';
export { demoMembers } from './demo/members';
export type { Call } from './http/types';

export interface SandboxOptions extends WorldOptions {
  /** Free ones by default. */
  ports?: { abc?: number; mindbody?: number; smtp?: number; control?: number };
}

export type Sandbox = {
  /** The settings that point the bridge at this sandbox. */
  env: Record<string, string>;
  /** The control server. */
  url: string;
  abc: Gym;
  mindbody: Studio;
  mailbox: Mailbox;
  calls: CallLog;
  faults: Faults;
  /** Milliseconds a call. */
  latency: Record<VendorName, number>;
  /** Lets days pass at both vendors, by moving their stored dates back. */
  passDays(days: number): void;
  reset(): void;
  close(): Promise<void>;
};

export async function startSandbox({ ports = {}, ...options }: SandboxOptions = {}): Promise<Sandbox> {
  const world = new World(options);
  const { abc, mindbody, mailbox, traffic } = world;
  world.save();

  const listeners: Listener[] = [];
  async function stopListening(): Promise<void> {
    traffic.abandonCalls();
    await Promise.all(listeners.splice(0).map((listener) => listener.close()));
  }
  async function urlOf(starting: Promise<Listener>): Promise<string> {
    try {
      listeners.push(await starting);
      return (await starting).url;
    } catch (error) {
      await stopListening();
      throw error;
    }
  }

  return {
    env: {
      ...credentials,
      ABC_BASE: `${await urlOf(listen(vendorApp(abcVendor(abc), traffic), ports.abc))}/rest`,
      MBO_BASE: `${await urlOf(listen(vendorApp(mindbodyVendor(mindbody), traffic), ports.mindbody))}/public/v6`,
      SMTP_URL: await urlOf(listenForMail(mailbox, ports.smtp)),
    },
    url: await urlOf(listen(controlApp(world), ports.control)),
    abc,
    mindbody,
    mailbox,
    calls: traffic.calls,
    faults: traffic.faults,
    get latency(): Record<VendorName, number> {
      return traffic.latency;
    },
    set latency(latency: Record<VendorName, number>) {
      traffic.latency = { ...latency };
    },
    passDays: (days) => world.passDays(days),
    reset: () => world.reset(),
    async close(): Promise<void> {
      await stopListening();
      world.save();
    },
  };
}
