import { seeOther } from '@/lib/members/intake/form-answer';
import { declineInvitation, declinePath, openInvitation } from '@/lib/members/newcomers/invitation';

/** A mail program's one-click unsubscribe, and the button on the page that "Say no thanks" links to. */
export async function POST(request: Request): Promise<Response> {
  const query = new URL(request.url).searchParams;
  const token = query.get('token') ?? '';
  const invitee = openInvitation(token);
  if (invitee) await declineInvitation(invitee);
  if (query.has('from')) return seeOther(`${declinePath(token)}?done=yes`);
  // One-click unsubscribe forbids a redirect.
  return invitee
    ? new Response('You will not be invited again.')
    : new Response('This link no longer works.', { status: 400 });
}

/** Opening the address changes nothing, because mail scanners do. */
export function GET(request: Request): Response {
  return seeOther(declinePath(new URL(request.url).searchParams.get('token') || 'expired'));
}
