import type { OutcomeCounts } from '@/lib/runs/engine/run';

/** One club's share of a run. */
export type RunClub = { number: string; name: string; outcomes: OutcomeCounts };
