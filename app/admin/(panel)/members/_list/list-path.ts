import type { SearchParams } from '@/lib/staff/search/params';

/** The list's address. Empty values are left out. */
export function listPath(params: SearchParams, path = '/admin/members'): string {
  const query = new URLSearchParams(Object.entries(params).filter(([, value]) => value)).toString();
  return query ? `${path}?${query}` : path;
}

export function isFiltered({ q, status, club, problem, standing, from, to }: SearchParams): boolean {
  return Boolean(q || status || club || problem || standing || from || to);
}

export const viewerZone = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone;
