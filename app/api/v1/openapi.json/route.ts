import { openApiDocument } from '@/lib/intake/openapi';

export function GET(): Response {
  return Response.json(openApiDocument());
}
