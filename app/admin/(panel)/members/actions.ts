'use server';

import { redirect } from 'next/navigation';
import { parseSearch } from '@/lib/attempts/search-params';
import { enrollAtDesk } from '@/lib/desk/enroll';
import { retryMatching } from '@/lib/desk/retry';
import { UserError } from '@/lib/errors';
import { memberPath } from '@/lib/links';
import { plural } from '@/lib/text';
import { staffAction } from '../../guards';

export const enrollAction = staffAction('staff', async (staff, formData) => {
  const { attempt } = await enrollAtDesk(staff, Object.fromEntries(formData));
  if (attempt) redirect(memberPath(attempt.id));
  return 'Their request is saved. Search for their email to follow it.';
});

export const retryMatchingAction = staffAction('staff', async (staff, formData) => {
  const { search, ignored } = parseSearch(Object.fromEntries(formData));
  if (ignored.length > 0) throw new UserError('That filter makes no sense, so nobody was retried.');
  const count = await retryMatching(staff, search);
  return count > 0 ? `Retrying ${plural(count, 'member')}.` : 'Nobody in this list needs a retry any more.';
});
