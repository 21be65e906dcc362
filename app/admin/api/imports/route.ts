import { runPath } from '@/lib/platform/links';
import { fileTooLarge, MAX_FILE_BYTES } from '@/lib/runs/roster/file/limits';
import { readUpload } from '@/lib/runs/roster/file/read-upload';
import { createPreview } from '@/lib/runs/roster/preview/create';
import { UserError } from '@/lib/values/errors';
import { staffRoute } from '../../guards';

/** The body is the file itself. This is a route because Next.js limits an action's body, and buffers it first. */
export const POST = staffRoute('staff', async (staff, request) => {
  if (Number(request.headers.get('content-length')) > MAX_FILE_BYTES) throw fileTooLarge();
  if (!request.body) throw new UserError('Choose a file.');
  const query = new URL(request.url).searchParams;
  const bytes = await readUpload(request.body.values({ preventCancel: true }));
  const id = await createPreview({
    actor: staff.email,
    club: query.get('club') ?? undefined,
    file: { name: query.get('name') ?? '', bytes },
  });
  return Response.json({ id, path: runPath({ id, kind: 'roster' }) }, { status: 201 });
});
