import { randomUUID } from 'node:crypto';
import { existsSync, linkSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { codeOf } from '@/lib/values/errors';

export function readIfPresent(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    // ESRCH: a file under /proc whose process ended during the read.
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ESRCH') return undefined;
    throw error;
  }
}

/** Creates a private file whole or not at all. False if it is already there. */
export function createOnce(file: string, text: string): boolean {
  const draft = writeDraft(file, text);
  try {
    linkSync(draft, file);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return false;
    throw error;
  } finally {
    rmSync(draft);
  }
}

/** Replaces a private file in one step, so that no reader sees half of it. */
export function replaceFile(file: string, text: string): void {
  renameSync(writeDraft(file, text), file);
}

/** The text kept in `file`, made the first time. Processes that race all get the winner's. */
export function keptValue(file: string, make: () => string): string {
  if (!existsSync(file)) createOnce(file, make());
  return readFileSync(file, 'utf8').trim();
}

function writeDraft(file: string, text: string): string {
  const draft = `${file}.${randomUUID()}`;
  writeFileSync(draft, text, { mode: 0o600, flush: true });
  return draft;
}
