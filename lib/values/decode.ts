import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'windows-1252';

const CHUNK_BYTES = 64 * 1024;
const SNIFFED_BYTES = 512;
// In bytes read as Latin-1: a UTF-8 Latin letter or symbol, else any single high byte.
const HIGH_BYTES = /[\xC2-\xC5][\x80-\xBF]|[\xE1\xE2\xEF][\x80-\xBF]{2}|[\x80-\xFF]/g;
const WINDOWS_1252 = iconv.decode(
  Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)),
  'windows-1252',
);

export function detectEncoding(bytes: Buffer): Encoding {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000') return 'utf-32le';
  if (mark.startsWith('fffe') || mostlyZeroAt(bytes, 1)) return 'utf-16le';
  if (mark.startsWith('feff') || mostlyZeroAt(bytes, 0)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** The text in pieces, without its byte-order mark. */
export function* decode(bytes: Buffer, encoding: Encoding): Generator<string> {
  const decoder = iconv.getDecoder(encoding);
  for (let start = 0; start < bytes.length; ) {
    const end = chunkEnd(bytes, start);
    const chunk = bytes.subarray(start, end);
    yield encoding === 'windows-1252' ? decodeMixed(chunk) : decoder.write(chunk);
    start = end;
  }
}

/** UTF-16 with no mark: in Latin text every other byte is zero. */
function mostlyZeroAt(bytes: Buffer, parity: 0 | 1): boolean {
  const half = bytes.subarray(0, SNIFFED_BYTES).filter((_, index) => index % 2 === parity);
  return half.filter((byte) => byte === 0).length > half.length * 0.8;
}

/** Never inside a UTF-8 character, which is four bytes at most. */
function chunkEnd(bytes: Buffer, start: number): number {
  let end = start + CHUNK_BYTES;
  while (end < start + CHUNK_BYTES + 3 && ((bytes[end] ?? 0) & 0xc0) === 0x80) end += 1;
  return end;
}

/** A file edited on two systems holds both encodings, so each letter is judged alone. */
function decodeMixed(chunk: Buffer): string {
  return chunk
    .toString('latin1')
    .replace(HIGH_BYTES, (found) =>
      found.length > 1 ? Buffer.from(found, 'latin1').toString() : WINDOWS_1252.charAt(found.charCodeAt(0)),
    )
    .replace(/^\uFEFF/, '');
}
