'use server';

import { redirect } from 'next/navigation';
import { z } from 'zod';
import { SYNC_PATH } from '@/lib/runs/sync/admit';
import { greetGroup, returnToBacklog } from '@/lib/staff/sync/backlog';
import { syncNow } from '@/lib/staff/sync/status';
import { plural } from '@/lib/values/text';
import { staffAction } from '../../guards';

const club = z.string().regex(/^\d+$/);
const choice = z.object({
  club,
  state: z.enum(['backlog', 'waiting']),
  greeting: z.enum(['invite', 'enroll']),
  asOf: z.iso.datetime().transform((time) => new Date(time)),
});

export const syncNowAction = staffAction('staff', async () => {
  await syncNow();
  return 'Reading ABC now.';
});

export const greetGroupAction = staffAction('admin', async (admin, formData) => {
  const { greeting, asOf, ...group } = choice.parse(Object.fromEntries(formData));
  await greetGroup(admin, group, greeting, asOf);
  redirect(SYNC_PATH);
});

export const leaveInBacklogAction = staffAction('admin', async (admin, formData) => {
  await returnToBacklog(admin, club.parse(formData.get('club')), ['waiting']);
  redirect(SYNC_PATH);
});

export const stopGreetingAction = staffAction('admin', async (admin, formData) => {
  const count = await returnToBacklog(admin, club.parse(formData.get('club')), ['to_invite', 'to_enroll']);
  return `Stopped. ${plural(count, 'member')} went back to the backlog.`;
});
