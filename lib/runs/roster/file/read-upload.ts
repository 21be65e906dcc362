import { fileTooLarge, MAX_FILE_BYTES } from './limits';

/** Gathers a stream, and stops reading as soon as it passes the limit. */
export async function readUpload(chunks: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const gathered: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MAX_FILE_BYTES) throw fileTooLarge();
    gathered.push(chunk);
  }
  return Buffer.concat(gathered);
}
