import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { GymSnapshot } from './abc/gym';
import type { Message } from './mailbox';
import type { StudioSnapshot } from './mindbody/studio';

export type SavedState = {
  abc: GymSnapshot;
  mindbody: StudioSnapshot;
  mail: Message[];
  callCounts: Record<string, number>;
};

export function readState(file: string): SavedState | undefined {
  if (!existsSync(file)) return undefined;
  const text = readFileSync(file, 'utf8');
  try {
    const state: SavedState = JSON.parse(text);
    if (state.abc.clubs && state.mindbody.clients && state.mail && state.callCounts) return state;
  } catch {
    // Reported below, with a file that parses but holds something else.
  }
  throw new Error(`${file} is not a sandbox state file. Move it away to start the sandbox afresh.`);
}

/** Written beside the file and renamed over it, so that a kill leaves the old state or the new. */
export function writeState(file: string, state: SavedState): void {
  const json = JSON.stringify(state, (key, value) => (key === 'CreditCardInfo' ? undefined : value));
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(`${file}.new`, json, { mode: 0o600, flush: true });
  renameSync(`${file}.new`, file);
}
