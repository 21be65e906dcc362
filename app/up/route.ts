/** Liveness: the web process answers. It asks nothing of the database. */
export function GET(): Response {
  return Response.json({ status: 'up' }, { headers: { 'cache-control': 'no-store' } });
}
