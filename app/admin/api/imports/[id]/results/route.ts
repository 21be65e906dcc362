import { staffRoute } from '@/app/admin/guards';
import { resultsCsv } from '@/lib/roster/results';
import { findImport, idSchema } from '@/lib/roster/run';

export const GET = staffRoute<{ params: Promise<{ id: string }> }>(
  'staff',
  async (_staff, _request, { params }) => {
    const id = idSchema.safeParse((await params).id).data;
    const run = id && (await findImport(id));
    return run ? resultsCsv(run) : Response.json({ error: 'There is no such import.' }, { status: 404 });
  },
);
