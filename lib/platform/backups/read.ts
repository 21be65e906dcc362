import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { codeOf, UserError } from '@/lib/values/errors';
import { END_OF_TABLE, FORMAT_VERSION, type Header, headerSchema } from './format';

// Far above the longest row, a roster file in hex. A gzip file with no line ends would otherwise fill the memory.
const LONGEST_LINE = 128 * 1024 * 1024;

/** Where a backup is, and what to call it in a message if not that. */
export type Source = { file: string; name?: string };

export type BackupReader = AsyncDisposable & {
  header: Header;
  /** The rows of the next table. */
  nextTable(): AsyncGenerator<string>;
  /** Reads to the end, where gzip keeps its checksum. */
  finish(): Promise<void>;
};

export async function openBackup(source: Source): Promise<BackupReader> {
  const lines = linesOf(source);
  const close = async (): Promise<void> => void (await lines.return(undefined));
  const header = parseHeader((await lines.next()).value ?? '');
  if (!header || header.version > FORMAT_VERSION) {
    await close();
    throw header ? fromLaterRelease(header) : damaged(source);
  }
  return {
    header,
    async *nextTable() {
      for (let line = await lines.next(); line.value !== END_OF_TABLE; line = await lines.next()) {
        if (line.done) throw damaged(source);
        yield `${line.value}\n`;
      }
    },
    async finish() {
      if (!(await lines.next()).done) throw damaged(source);
    },
    [Symbol.asyncDispose]: close,
  };
}

/** Reads a backup to its last byte, and returns its header with the number of rows in each table. */
export async function readWhole(source: Source): Promise<{ header: Header; rows: number[] }> {
  await using backup = await openBackup(source);
  const rows: number[] = [];
  for (const _table of backup.header.tables) {
    let count = 0;
    for await (const _row of backup.nextTable()) count += 1;
    rows.push(count);
  }
  await backup.finish();
  return { header: backup.header, rows };
}

export function fromLaterRelease({ release }: Header): UserError {
  return new UserError(`This backup was made by a later Gym Bridge (${release}): upgrade, then restore it.`);
}

export function damaged({ file, name = file }: Source): UserError {
  return new UserError(`${name} is damaged, or is not a Gym Bridge backup. Nothing was restored.`);
}

export function unreadable({ file, name = file }: Source, error: unknown): UserError {
  return new UserError(`Cannot read ${name} (${codeOf(error)}).`);
}

function parseHeader(line: string): Header | undefined {
  try {
    return headerSchema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

// Not readline, which also splits at the Unicode line separators that a name or a note may hold.
async function* linesOf(source: Source): AsyncGenerator<string, undefined> {
  const text = pipeline(createReadStream(source.file), createGunzip(), () => {}).setEncoding('utf8');
  let unfinished = '';
  try {
    for await (const chunk of text) {
      const lines: string[] = chunk.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      yield* lines;
      if (unfinished.length > LONGEST_LINE) break;
    }
  } catch (error) {
    throw codeOf(error)?.startsWith('Z_') ? damaged(source) : unreadable(source, error);
  }
  if (unfinished) throw damaged(source);
}
