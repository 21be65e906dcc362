import { log } from '@/lib/platform/log';
import { prune } from '@/lib/runs/prune';
import { defineJob } from './job';

export const pruneJob = defineJob({
  queue: 'prune',
  concurrency: 1,
  cron: '17 * * * *',
  handle: async () => log().info(await prune(), 'pruned'),
});
