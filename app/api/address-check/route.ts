import { answerAddressCheck } from '@/lib/staff/connections/address';

/** The bridge calls this on itself, to test a new public address. */
export function GET(request: Request): Response {
  const answer = answerAddressCheck(new URL(request.url).searchParams.get('question') ?? '');
  return new Response(answer, { status: answer ? 200 : 404, headers: { 'cache-control': 'no-store' } });
}
