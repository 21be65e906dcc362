import { apiAnswer } from '@/lib/intake/api-answer';
import { corsHeaders } from '@/lib/intake/cors';
import { readCredentials } from '@/lib/intake/read-body';
import { receive } from '@/lib/intake/receive';
import { settings } from '@/lib/settings';

export async function POST(request: Request): Promise<Response> {
  const received = await receive(request.headers, await readCredentials(request));
  return apiAnswer(received.reception, corsHeaders(request, received.settings));
}

export async function OPTIONS(request: Request): Promise<Response> {
  const current = await settings().catch(() => undefined);
  return new Response(null, { status: 204, headers: corsHeaders(request, current) });
}
