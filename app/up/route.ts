import { STARTED_HEADER } from '@/lib/platform/backups/upload';

/** Liveness: the web process answers. It asks nothing of the database. */
export function GET(): Response {
  return Response.json(
    { status: 'up' },
    { headers: { 'cache-control': 'no-store', [STARTED_HEADER]: `${performance.timeOrigin}` } },
  );
}
