import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { UserError } from '@/lib/values/errors';
import { codeOf } from '../files';
import { END_OF_TABLE, FORMAT_VERSION, type Header, headerSchema } from './format';

export type BackupReader = {
  header: Header;
  /** The rows of the next table. */
  nextTable(): AsyncGenerator<string>;
  /** Reads to the end, where gzip keeps its checksum. */
  finish(): Promise<void>;
};

export async function openBackup(file: string): Promise<BackupReader> {
  const lines = linesOf(file);
  const header = parseHeader((await lines.next()).value ?? '');
  if (!header) throw damaged(file);
  if (header.version > FORMAT_VERSION) throw fromLaterRelease(header);
  return {
    header,
    async *nextTable() {
      for (let line = await lines.next(); line.value !== END_OF_TABLE; line = await lines.next()) {
        if (line.done) throw damaged(file);
        yield `${line.value}\n`;
      }
    },
    async finish() {
      if (!(await lines.next()).done) throw damaged(file);
    },
  };
}

export function fromLaterRelease({ release }: Header): UserError {
  return new UserError(`This backup was made by a later Gym Bridge (${release}): upgrade, then restore it.`);
}

function damaged(file: string): UserError {
  return new UserError(`${file} is damaged, or is not a Gym Bridge backup. Nothing was restored.`);
}

function parseHeader(line: string): Header | undefined {
  try {
    return headerSchema.parse(JSON.parse(line));
  } catch {
    return undefined;
  }
}

// Not readline, which also splits at the Unicode line separators that a name or a note may hold.
async function* linesOf(file: string): AsyncGenerator<string, undefined> {
  const text = pipeline(createReadStream(file), createGunzip(), () => {}).setEncoding('utf8');
  let unfinished = '';
  try {
    for await (const chunk of text) {
      const lines: string[] = chunk.split('\n');
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? '';
      yield* lines;
    }
  } catch (error) {
    throw codeOf(error)?.startsWith('Z_')
      ? damaged(file)
      : new UserError(`Cannot read ${file} (${codeOf(error)}).`);
  }
}
