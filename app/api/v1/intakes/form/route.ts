import { pageAfter, seeOther } from '@/lib/members/intake/form-answer';
import { readCredentials } from '@/lib/members/intake/read-body';
import { receive } from '@/lib/members/intake/receive';

/** The member's form and the website snippet. A route, because Next buffers the whole body of a post to a page. */
export async function POST(request: Request): Promise<Response> {
  const incoming = await readCredentials(request);
  const { reception } = await receive(request.headers, incoming);
  return seeOther(pageAfter(reception, 'fields' in incoming ? incoming.fields : {}));
}
