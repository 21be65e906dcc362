import { config } from '@/lib/platform/config';

export const memberPath = (attemptId: number): string => `/admin/members/${attemptId}`;
export const statusPath = (token: string): string => `/status/${token}`;
export const runPath = (run: { id: number; kind: string }): string =>
  `/admin/${run.kind === 'roster' ? 'imports' : 'runs'}/${run.id}`;

export function absoluteUrl(path: string): string {
  return `${config().APP_URL}${path}`;
}
