'use server';

import { redirect } from 'next/navigation';
import { memberPath } from '@/lib/platform/links';
import { enrollAtDesk, enrollGymMember } from '@/lib/staff/desk/enroll';
import { retryMatching } from '@/lib/staff/desk/retry';
import { parseRecordRef, parseSearch } from '@/lib/staff/search/params';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';
import { staffAction } from '../../guards';

export const enrollAction = staffAction('staff', async (staff, formData) => {
  const { attempt } = await enrollAtDesk(staff, Object.fromEntries(formData));
  if (attempt) redirect(memberPath(attempt.id));
  return 'Their request is saved. Search for their email to follow it.';
});

export const enrollGymMemberAction = staffAction('staff', async (staff, formData) => {
  const ref = parseRecordRef(formData.get('club'), formData.get('record'));
  if (!ref) throw new UserError('That gym record is no longer known.');
  const id = await enrollGymMember(staff, ref);
  if (id) redirect(memberPath(id));
  return 'Their request is saved. Search for them to follow it.';
});

export const retryMatchingAction = staffAction('staff', async (staff, formData) => {
  const { search, ignored } = parseSearch(Object.fromEntries(formData));
  if (ignored.length > 0) throw new UserError('That filter makes no sense, so nobody was retried.');
  const count = await retryMatching(staff, search);
  return count > 0 ? `Retrying ${plural(count, 'member')}.` : 'Nobody in this list needs a retry any more.';
});
