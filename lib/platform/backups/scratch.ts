import { randomUUID } from 'node:crypto';
import { globSync, mkdirSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { config } from '@/lib/platform/config';
import { DAY_MS } from '@/lib/values/durations';

export const inDataFolder = (name: string): string =>
  path.resolve(/* turbopackIgnore: true */ config().DATA_DIR, name);

/** A name for a file that is removed at the end of the block. Not under /tmp, which may be kept in memory. */
export function scratchFile(): Disposable & { file: string } {
  mkdirSync(/* turbopackIgnore: true */ inDataFolder('.'), { recursive: true, mode: 0o700 });
  const file = inDataFolder(`gym-bridge-${randomUUID()}.partial`);
  return { file, [Symbol.dispose]: () => rmSync(file, { force: true }) };
}

/** Removes the half-written files of a process that was killed. */
export function removeAbandoned(folder: string): void {
  for (const name of globSync('gym-bridge-*.partial', { cwd: folder })) {
    const file = path.join(/* turbopackIgnore: true */ folder, name);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats && Date.now() - stats.mtimeMs > DAY_MS) rmSync(file, { force: true });
  }
}
