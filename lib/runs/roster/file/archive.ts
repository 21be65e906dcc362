import { crc32 } from 'node:zlib';
import { Parser } from 'htmlparser2';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { UserError } from '@/lib/values/errors';
import { MAX_UNPACKED_BYTES, unpacksTooLarge } from './limits';
import { SAVE_AS } from './table';

const MAX_PARTS = 5_000;
const MAX_DEPTH = 100;

export type XmlHandler = {
  open(tag: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(tag: string): void;
};

export type Archive = {
  has(path: string): boolean;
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
    return {
      has: (path) => parts.has(path.toLowerCase()),
      scan: (path, handler) => scan(zip, parts.get(path.toLowerCase()), handler),
    };
  } catch (error) {
    throw error instanceof UserError ? error : damaged();
  }
}

async function* scan(zip: ZipFile, entry: Entry | undefined, handler: XmlHandler): AsyncGenerator<void> {
  if (!entry) throw damaged();
  const parser = xmlParser(handler);
  const decoder = new TextDecoder();
  let checksum = 0;
  try {
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      checksum = crc32(chunk, checksum);
      parser.write(decoder.decode(chunk, { stream: true }));
      yield;
    }
  } catch (error) {
    throw error instanceof UserError ? error : damaged();
  }
  if (checksum !== entry.crc32) throw damaged();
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
