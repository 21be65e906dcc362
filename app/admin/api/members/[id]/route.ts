import { findAttempt } from '@/lib/members/attempts/attempt';
import { storyOf } from '@/lib/staff/desk/story';
import { parseAttemptId } from '@/lib/staff/search/params';
import { staffRoute } from '../../../guards';

export const GET = staffRoute(
  'staff',
  async (_staff, _request, { params }: { params: Promise<{ id: string }> }) => {
    const id = parseAttemptId((await params).id);
    const attempt = id && (await findAttempt(id));
    return attempt
      ? Response.json(await storyOf(attempt))
      : Response.json({ error: 'There is no such member.' }, { status: 404 });
  },
);
