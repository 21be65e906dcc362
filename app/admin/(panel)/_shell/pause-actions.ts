'use server';

import { setWritesPaused } from '@/lib/members/writes/pause';
import { staffAction } from '../../guards';

export const pauseWritesAction = staffAction('staff', async (staff) => {
  await setWritesPaused(staff, true);
  return 'Paused.';
});

export const resumeWritesAction = staffAction('staff', async (staff) => {
  await setWritesPaused(staff, false);
  return 'Resumed. What was waiting goes ahead now.';
});
