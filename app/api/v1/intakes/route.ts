import { apiAnswer } from '@/lib/members/intake/api-answer';
import { corsHeaders } from '@/lib/members/intake/cors';
import { readCredentials } from '@/lib/members/intake/read-body';
import { receive } from '@/lib/members/intake/receive';
import { settings } from '@/lib/platform/settings';

export async function POST(request: Request): Promise<Response> {
  const received = await receive(request.headers, await readCredentials(request));
  return apiAnswer(received.reception, corsHeaders(request, received.settings));
}

export async function OPTIONS(request: Request): Promise<Response> {
  const current = await settings().catch(() => undefined);
  return new Response(null, { status: 204, headers: corsHeaders(request, current) });
}
