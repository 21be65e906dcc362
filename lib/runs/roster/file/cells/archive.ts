import { crc32 } from 'node:zlib';
import { Parser } from 'htmlparser2';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { UserError } from '@/lib/values/errors';
import { MAX_UNPACKED_BYTES, unpacksTooLarge } from '../limits';
import { SAVE_AS } from './table';

const MAX_PARTS = 5_000;
const MAX_DEPTH = 100;
const MAX_TEXT_LENGTH = 1_000_000;

export type XmlHandler = {
  open(tag: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(tag: string): void;
};

export type Archive = {
  has(path: string): boolean;
  /** One part's XML, in pieces that never divide a tag or the text after it. */
  pieces(path: string): AsyncGenerator<string>;
  /** Feeds one part to the handler, pausing after each piece so that the caller can take what it gathered. */
  scan(path: string, handler: XmlHandler): AsyncGenerator<void>;
};

/** The sizes that the zip declares can be trusted: yauzl stops any part that outgrows its own. */
export async function openArchive(bytes: Buffer): Promise<Archive> {
  const parts = new Map<string, Entry>();
  let unpacked = 0;
  try {
    const zip = await fromBufferPromise(bytes);
    if (zip.entryCount > MAX_PARTS) throw damaged();
    for await (const entry of zip.eachEntry()) {
      unpacked += entry.uncompressedSize;
      if (unpacked > MAX_UNPACKED_BYTES) throw unpacksTooLarge();
      parts.set(entry.fileName.toLowerCase(), entry);
    }
    const pieces = (path: string): AsyncGenerator<string> => piecesOf(zip, parts.get(path.toLowerCase()));
    return {
      has: (path) => parts.has(path.toLowerCase()),
      pieces,
      scan: (path, handler) => scan(pieces(path), handler),
    };
  } catch (error) {
    throw error instanceof UserError ? error : damaged();
  }
}

async function* scan(pieces: AsyncIterable<string>, handler: XmlHandler): AsyncGenerator<void> {
  const parser = xmlParser(handler);
  for await (const piece of pieces) yield parser.write(piece);
}

async function* piecesOf(zip: ZipFile, entry: Entry | undefined): AsyncGenerator<string> {
  if (!entry) throw damaged();
  const decoder = new TextDecoder();
  let checksum = 0;
  let held = '';
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      const text = decoder.decode(chunk, { stream: true });
      // Never between a tag and its text.
      const cut = Math.max(text.lastIndexOf('</'), afterLast(text, '/>'));
      if (cut >= 0) yield held + text.slice(0, cut);
      held = cut >= 0 ? text.slice(cut) : held + text;
      if (held.length > MAX_TEXT_LENGTH) throw damaged();
    }
  } catch (error) {
    throw error instanceof UserError ? error : damaged();
  }
  if (checksum !== entry.crc32) throw damaged();
  yield held;
}

function afterLast(text: string, mark: string): number {
  const index = text.lastIndexOf(mark);
  return index < 0 ? index : index + mark.length;
}

function xmlParser(handler: XmlHandler): Parser {
  const withoutPrefix = (tag: string): string => tag.slice(tag.indexOf(':') + 1);
  let depth = 0;
  return new Parser(
    {
      onopentag(tag, attributes) {
        if (++depth > MAX_DEPTH) throw damaged();
        handler.open(withoutPrefix(tag), attributes);
      },
      ontext: (text) => handler.text?.(text),
      onclosetag(tag) {
        depth -= 1;
        handler.close?.(withoutPrefix(tag));
      },
    },
    { xmlMode: true },
  );
}

export function damaged(): UserError {
  return new UserError(`The workbook is damaged, or was not downloaded whole. ${SAVE_AS}`);
}
