import { readCandidates } from '@/lib/staff/desk/live-clients';
import { fileOfAttempt } from '@/lib/staff/desk/member-file';
import { parseAttemptId } from '@/lib/staff/search/params';
import { staffRoute } from '../../../../guards';

export const GET = staffRoute<{ params: Promise<{ id: string }> }>(
  'staff',
  async (_staff, _request, { params }) => {
    const id = parseAttemptId((await params).id);
    const file = id && (await fileOfAttempt(id));
    return file
      ? Response.json({ clients: await readCandidates(file) })
      : Response.json({ error: 'There is no such member.' }, { status: 404 });
  },
);
