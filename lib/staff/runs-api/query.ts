import { z } from 'zod';
import { wholeNumber } from '@/lib/platform/config/fields';
import { type ItemFilter, PAGE_SIZE, type Paging, type RunFilter } from '@/lib/runs/engine/list';
import { RUN_KINDS, type RunKind, type RunStatus } from '@/lib/runs/engine/run';
import { RETRY_OUTCOMES } from '@/lib/runs/retry/items';
import { OUTCOMES as ROSTER_OUTCOMES } from '@/lib/runs/roster/outcomes';
import { SWEEP_OUTCOMES } from '@/lib/runs/sweep/items';
import { parseClubNumber } from '@/lib/values/club-number';
import { UserError } from '@/lib/values/errors';
import { shorten } from '@/lib/values/text';

const LARGEST_PAGE_SIZE = 100;
const LAST_PAGE = 1_000_000;
const LARGEST_ID = 2 ** 31 - 1;

const STATUSES = [
  'running',
  'paused',
  'waiting',
  'finished',
  'finished_with_errors',
  'cancelled',
] as const satisfies RunStatus[];

const OUTCOMES: Partial<Record<RunKind, readonly string[]>> = {
  roster: ROSTER_OUTCOMES,
  retry: RETRY_OUTCOMES,
};

export const rowId = wholeNumber(1, LARGEST_ID);
export const pageNumber = wholeNumber(1, LAST_PAGE);

const paging = {
  page: pageNumber.default(1),
  per_page: wholeNumber(1, LARGEST_PAGE_SIZE).default(PAGE_SIZE),
};

export function parseRunsQuery(query: URLSearchParams): { filter: RunFilter; paging: Paging } {
  const { kind, status, page, per_page } = parse(query, {
    ...paging,
    kind: oneOf(RUN_KINDS).optional(),
    status: oneOf(STATUSES).optional(),
  });
  return { filter: { kinds: kind && [kind], status }, paging: { page, perPage: per_page } };
}

export function parseItemsQuery(
  query: URLSearchParams,
  kind: RunKind,
): { filter: ItemFilter; paging: Paging } {
  const { outcome, club, page, per_page } = parse(query, {
    ...paging,
    outcome: oneOf<string>(OUTCOMES[kind] ?? SWEEP_OUTCOMES).optional(),
    club: z.string().transform(parseClubNumber).pipe(z.string('must be a club’s number')).optional(),
  });
  return { filter: { outcomes: outcome ? [outcome] : undefined, club }, paging: { page, perPage: per_page } };
}

function oneOf<Value extends string>(values: readonly Value[]): z.ZodType<Value> {
  return z.enum(values, `must be one of ${values.join(', ')}`);
}

/** An unknown or repeated name is refused: ignoring a filter would give a wrong answer that looks right. */
function parse<Shape extends z.ZodRawShape>(
  query: URLSearchParams,
  shape: Shape,
): z.output<z.ZodObject<Shape>> {
  const names = Object.keys(shape);
  for (const name of query.keys()) {
    if (!names.includes(name))
      throw new UserError(`“${shorten(name, 40)}” is not a parameter here. Use ${names.join(', ')}.`);
    if (query.getAll(name).length > 1) throw new UserError(`${name} must be given only once.`);
  }
  const { data, error } = z.object(shape).safeParse(Object.fromEntries(query));
  if (error)
    throw new UserError(error.issues.map(({ path, message }) => `${String(path[0])} ${message}.`).join(' '));
  return data;
}
