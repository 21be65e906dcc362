import { stringify } from 'csv-stringify/sync';

export type CsvCell = string | number | null | undefined;

/** A download that Excel opens as UTF-8, with no cell that it would run as a formula. */
export function csvResponse(
  filename: string,
  header: string[],
  batches: AsyncIterable<CsvCell[][]>,
): Response {
  const iterator = encode(header, batches);
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await iterator.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
  });
  return new Response(body, {
    headers: {
      'Content-Type': 'text/csv; charset=utf-8',
      'Content-Disposition': `attachment; filename="${filename.replace(/[^\w.-]/g, '_')}"`,
      'Cache-Control': 'no-store',
    },
  });
}

async function* encode(header: string[], batches: AsyncIterable<CsvCell[][]>): AsyncGenerator<Uint8Array> {
  const options = { escape_formulas: true, record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ } as const;
  yield Buffer.from(stringify([header], { ...options, bom: true }));
  for await (const rows of batches) if (rows.length > 0) yield Buffer.from(stringify(rows, options));
}
