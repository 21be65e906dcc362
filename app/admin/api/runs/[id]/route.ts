import { runJson } from '@/lib/staff/runs-api/json';
import { staffRoute } from '../../../guards';

export const GET = staffRoute<{ params: Promise<{ id: string }> }>(
  'staff',
  async (_staff, request, { params }) => {
    const body = await runJson((await params).id, new URL(request.url).searchParams);
    return body ? Response.json(body) : Response.json({ error: 'There is no such run.' }, { status: 404 });
  },
);
