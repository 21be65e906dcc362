import { unwatchFile, watchFile } from 'node:fs';
import { inDataFolder } from './scratch';

/** A file in DATA_DIR, so that a restore reaches every process that takes its secret from that folder. */
export const RESTORED_MARK = 'restored';
const LOOK_EVERY_MS = 250;

/** Resolves at the next restore from the browser. */
export function nextRestore(): Promise<void> {
  const file = inDataFolder(RESTORED_MARK);
  return new Promise((resolve) => {
    // Polled, since not every disk reports changes.
    watchFile(file, { persistent: false, interval: LOOK_EVERY_MS }, (now, before) => {
      if (now.mtimeMs <= before.mtimeMs) return;
      unwatchFile(file);
      resolve();
    });
  });
}
