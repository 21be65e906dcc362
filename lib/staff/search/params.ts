import { z } from 'zod';
import { STATUSES } from '@/lib/members/attempts/status';
import { PROBLEMS } from '@/lib/members/problems';
import { parseClubNumber } from '@/lib/values/club-number';
import { storable } from '@/lib/values/text';
import { STANDING_LABELS } from './standings';

export const LONGEST_SEARCH = 200;
export const SORTS = ['updated', 'member', 'club', 'status'] as const;

export type Sort = (typeof SORTS)[number];

// PostgreSQL has no year 0000, which ISO 8601 allows.
const KNOWN_YEAR = /^[12]/;
const day = z.iso.date().regex(KNOWN_YEAR);
const attemptId = z.int32().positive();

/** A page begins next to a row, not at an offset, so that the last page costs no more than the first. */
const cursor = z.object({
  towards: z.enum(['next', 'previous']),
  /** How many rows come before the page, for "51–100". */
  offset: z.int32().nonnegative(),
  id: attemptId,
  updatedAt: z.iso.datetime({ precision: 6 }).regex(KNOWN_YEAR),
  text: z.string().max(200).transform(storable),
});

export type Cursor = z.infer<typeof cursor>;

export function encodeCursor(place: Cursor): string {
  return Buffer.from(JSON.stringify(place)).toString('base64url');
}

function decodeCursor(text: string): unknown {
  try {
    return JSON.parse(Buffer.from(text, 'base64url').toString());
  } catch {
    return null;
  }
}

function canonicalZone(timeZone: string): string | null {
  try {
    const zone = new Intl.DateTimeFormat('en-US', { timeZone }).resolvedOptions().timeZone;
    // PostgreSQL reads a bare offset with the opposite sign.
    return /^[A-Z]/.test(zone) ? zone : null;
  } catch {
    return null;
  }
}

const searchSchema = z
  .object({
    q: z.string().max(LONGEST_SEARCH).transform(storable),
    status: z.enum(STATUSES),
    club: z.string().transform(parseClubNumber).pipe(z.string()),
    problem: z.enum(['any', ...Object.keys(PROBLEMS)]),
    standing: z.enum(Object.keys(STANDING_LABELS) as (keyof typeof STANDING_LABELS)[]),
    /** The first and last day of the last change, in the zone `tz`. */
    from: day,
    to: day,
    tz: z.string().max(60).transform(canonicalZone).pipe(z.string()),
    sort: z.enum(SORTS),
    dir: z.enum(['asc', 'desc']),
    page: z.string().max(1000).transform(decodeCursor).pipe(cursor),
  })
  .partial();

export type Search = z.infer<typeof searchSchema>;

/** The same as text, for a URL. */
export type SearchParams = Partial<Record<keyof Search, string>>;

type Parsed = { search: Search; params: SearchParams; ignored: string[] };

/** Reads a list's URL. A value that makes no sense is left out, and its name is in `ignored`. */
export function parseSearch(given: Record<string, unknown>): Parsed {
  const search: Record<string, unknown> = {};
  const params: Record<string, string> = {};
  const ignored: string[] = [];
  for (const [name, schema] of Object.entries(searchSchema.shape)) {
    const text = String([given[name]].flat()[0] ?? '').trim();
    if (!text) continue;
    const { data } = schema.safeParse(text);
    if (data === undefined) ignored.push(name);
    else [search[name], params[name]] = [data, typeof data === 'string' ? data : text];
  }
  return { search, params, ignored };
}

/** Null unless the text is a number that an attempt could have. */
export function parseAttemptId(text: unknown): number | null {
  return /^\d+$/.test(String(text)) ? (attemptId.safeParse(Number(text)).data ?? null) : null;
}

const recordRef = z.object({
  club: z.string().transform(parseClubNumber).pipe(z.string()),
  id: z.string().min(1).max(LONGEST_SEARCH).transform(storable),
});

/** Null unless these could name a gym record. */
export function parseRecordRef(club: unknown, id: unknown): z.infer<typeof recordRef> | null {
  return recordRef.safeParse({ club, id }).data ?? null;
}
