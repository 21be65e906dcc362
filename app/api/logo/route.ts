import { findLogo } from '@/lib/members/brand';

/** Public, for mail programs. Any version gets the present logo, so that old emails still show one. */
export async function GET(request: Request): Promise<Response> {
  const version = new URL(request.url).searchParams.get('v');
  const logo = await findLogo();
  if (!logo) return new Response(null, { status: 404 });
  const caching = version === logo.version ? 'public, max-age=31536000, immutable' : 'no-cache';
  return new Response(logo.bytes, {
    headers: { 'content-type': logo.contentType, 'cache-control': caching },
  });
}
