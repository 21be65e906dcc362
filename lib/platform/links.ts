import { config } from '@/lib/platform/config';

const RUN_PAGES: Record<string, string> = { roster: 'imports', retry: 'members/retries' };

export const memberPath = (attemptId: number): string => `/admin/members/${attemptId}`;
export const personPath = (personId: number): string => `/admin/members/person/${personId}`;
export const gymRecordPath = ({ club, id }: { club: string; id: string }): string =>
  `/admin/members/gym/${club}/${encodeURIComponent(id)}`;
export const statusPath = (token: string): string => `/status/${token}`;
export const runPath = (run: { id: number; kind: string }): string =>
  `/admin/${RUN_PAGES[run.kind] ?? 'runs'}/${run.id}`;

export function absoluteUrl(path: string): string {
  return `${config().APP_URL}${path}`;
}
