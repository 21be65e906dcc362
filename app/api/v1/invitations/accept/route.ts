import { seeOther } from '@/lib/members/intake/form-answer';
import { readBody } from '@/lib/members/intake/read-body';
import { acceptInvitation, invitationPath, openInvitation } from '@/lib/members/newcomers/invitation';
import { statusPath } from '@/lib/platform/links';
import { log } from '@/lib/platform/log';

/** The one button on the page that an invitation links to. */
export async function POST(request: Request): Promise<Response> {
  const body = await readBody(request);
  const token = body instanceof FormData ? String(body.get('token')) : '';
  const invitee = openInvitation(token);
  if (!invitee) return seeOther(invitationPath('expired'));

  const result = await acceptInvitation(invitee).catch((err: unknown) =>
    log().error({ err }, 'an invitation could not be accepted'),
  );
  if (result?.attempt) return seeOther(statusPath(result.attempt.statusToken));
  return seeOther(`${invitationPath(token)}?setback=${result === null ? 'rate_limited' : 'error'}`);
}
