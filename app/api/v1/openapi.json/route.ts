import { openApiDocument } from '@/lib/members/intake/openapi';

export function GET(): Response {
  return Response.json(openApiDocument());
}
