import { runsJson } from '@/lib/staff/runs-api/json';
import { staffRoute } from '../../guards';

export const GET = staffRoute('staff', async (_staff, request) =>
  Response.json(await runsJson(new URL(request.url).searchParams)),
);
