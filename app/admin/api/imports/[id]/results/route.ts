import { staffRoute } from '@/app/admin/guards';
import { resultsCsv } from '@/lib/runs/roster/results';
import { findImport } from '@/lib/runs/roster/run';
import { rowId } from '@/lib/staff/runs-api/query';

export const GET = staffRoute<{ params: Promise<{ id: string }> }>(
  'staff',
  async (_staff, _request, { params }) => {
    const id = rowId.safeParse((await params).id).data;
    const run = id && (await findImport(id));
    return run ? resultsCsv(run) : Response.json({ error: 'There is no such import.' }, { status: 404 });
  },
);
