import type { ReactNode } from 'react';
import { LocalTime } from '@/app/_components/local-time';
import { nextSweepAt } from '@/lib/runs/sweep/start';

export async function NextSweep(): Promise<ReactNode> {
  const dueAt = await nextSweepAt();
  return dueAt <= new Date() ? 'Due now' : <LocalTime value={dueAt} format="datetime" />;
}
