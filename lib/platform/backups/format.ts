import { z } from 'zod';

// A backup is gzipped UTF-8 text. Its first line is this header as JSON. The rows of each table follow
// in the header's order, in PostgreSQL's COPY text format, and a line of `\.` ends each table.

export const FORMAT = 'gym-bridge-backup';
export const FORMAT_VERSION = 1;
export const END_OF_TABLE = '\\.';

export const headerSchema = z.object({
  format: z.literal(FORMAT),
  version: z.number(),
  release: z.string(),
  createdAt: z.string(),
  mode: z.string().optional(),
  /** A value sealed under the bridge's APP_SECRET, by which a recovery key is tested. Absent in release 1.0.0. */
  secretCheck: z.string().optional(),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});

export type Header = z.infer<typeof headerSchema>;
export type Table = Header['tables'][number];
