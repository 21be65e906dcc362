import { restoreFromRequest } from '@/lib/platform/backups/restore-upload';
import { DEAD_LINK } from '@/lib/staff/setup/first-admin';
import { isSetupLink } from '@/lib/staff/setup/link';

/** There is nobody to sign in yet, so the set-up link is the authority. */
export async function POST(request: Request): Promise<Response> {
  const token = new URL(request.url).searchParams.get('token') ?? '';
  if (!(await isSetupLink(token))) return Response.json({ error: DEAD_LINK }, { status: 403 });
  return restoreFromRequest(request);
}
