import { readOwnClient } from '@/lib/staff/desk/live-clients';
import { fileOfPerson } from '@/lib/staff/desk/member-file';
import { rowId } from '@/lib/staff/runs-api/query';
import { staffRoute } from '../../../../../guards';

export const GET = staffRoute<{ params: Promise<{ id: string }> }>(
  'staff',
  async (_staff, _request, { params }) => {
    const id = rowId.safeParse((await params).id).data;
    const file = id && (await fileOfPerson(id));
    return file
      ? Response.json({ clients: await readOwnClient(file) })
      : Response.json({ error: 'There is no such member.' }, { status: 404 });
  },
);
