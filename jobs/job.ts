import type { JobData, QueueName } from '@/lib/platform/queue/queues';

export type JobDefinition<Name extends QueueName = QueueName> = {
  queue: Name;
  /** How many may run at once in one worker. JOB_CONCURRENCY when absent. */
  concurrency?: number | (() => number);
  /** In UTC. A scheduled job also runs when a worker starts, which makes up for one that was missed. */
  cron?: string;
  handle(data: JobData[Name], jobId: string): Promise<void>;
};

export function defineJob<Name extends QueueName>(definition: JobDefinition<Name>): JobDefinition<Name> {
  return definition;
}
