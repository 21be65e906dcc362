import { pageNumber, rowId } from '@/lib/staff/runs-api/query';
import { UserError } from '@/lib/values/errors';

export type SearchParams = Record<string, string | string[] | undefined>;

/** A page shows its start for a number that makes no sense. */
export function pageFrom(text: unknown): number {
  return pageNumber.safeParse(text).data ?? 1;
}

/** Leaves out what is undefined, and a first page. */
export function hrefWith(path: string, parameters: Record<string, string | number | undefined>): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined && value !== 1);
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)]));
  return query.size > 0 ? `${path}?${query}` : path;
}

export function idFrom(formData: FormData, name: string): number {
  const id = rowId.safeParse(formData.get(name)).data;
  if (!id) throw new UserError('This page is out of date. Reload it and try again.');
  return id;
}

export function optionalIdFrom(formData: FormData, name: string): number | undefined {
  return formData.has(name) ? idFrom(formData, name) : undefined;
}
