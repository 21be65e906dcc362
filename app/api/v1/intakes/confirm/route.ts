import { openConfirmation } from '@/lib/members/intake/confirmation';
import { pageAfter, seeOther, setbackOf } from '@/lib/members/intake/form-answer';
import { confirmPath } from '@/lib/members/intake/paths';
import { readBody } from '@/lib/members/intake/read-body';
import { receive } from '@/lib/members/intake/receive';

/** The button on the page that a confirmation email links to. */
export async function POST(request: Request): Promise<Response> {
  const body = await readBody(request);
  const token = body instanceof FormData ? String(body.get('token')) : '';
  const credentials = openConfirmation(token);
  if (!credentials) return seeOther(confirmPath('expired'));

  const fields = { ...credentials, first_name: credentials.firstName };
  const { reception } = await receive(request.headers, { fields }, { isConfirmed: true });
  // Back to the same button, since the form would only send another email.
  const canPressAgain = reception.answer !== 'bad_request' && !('attempt' in reception && reception.attempt);
  return seeOther(
    canPressAgain ? `${confirmPath(token)}?setback=${setbackOf(reception)}` : pageAfter(reception, fields),
  );
}
