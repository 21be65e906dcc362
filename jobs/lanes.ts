import type { PgBoss } from 'pg-boss';
import { config } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import type { JobData, QueueName } from '@/lib/platform/queue/queues';
import type { JobDefinition } from './job';

// New jobs arrive by NOTIFY; this is how late a delayed one can start.
const POLLING = { pollingIntervalSeconds: 0.5, notifyPollingIntervalSeconds: 0.5 };

/**
 * Works one queue with a pg-boss worker ("lane") for each job under way, and one more that waits for the next.
 * Each idle lane polls, and all wake for every new job, so a fixed number would keep the database busy.
 */
export class Lanes {
  private readonly idle = new Set<string>();
  private count = 0;
  private stopped = false;

  constructor(
    private readonly boss: PgBoss,
    private readonly job: JobDefinition,
  ) {}

  async open(): Promise<void> {
    const { concurrency = config().JOB_CONCURRENCY } = this.job;
    if (this.stopped || this.count >= (typeof concurrency === 'number' ? concurrency : concurrency())) return;
    this.count += 1;
    const lane: string = await this.boss.work<JobData[QueueName]>(this.job.queue, POLLING, async ([job]) => {
      this.idle.delete(lane);
      if (this.idle.size === 0)
        void this.open().catch((err: unknown) => log().warn({ err }, 'could not open a lane'));
      try {
        if (job) await this.job.handle(job.data, job.id);
      } catch (err) {
        log().error({ err, queue: this.job.queue, ...job?.data }, 'job failed and will be retried');
        // pg-boss stores what is thrown, which must not be an unredacted error.
        throw new Error('See the log');
      } finally {
        await this.rest(lane);
      }
    });
    this.idle.add(lane);
  }

  private async rest(lane: string): Promise<void> {
    if (this.idle.size > 0) {
      this.count -= 1;
      return this.boss.offWork(this.job.queue, { id: lane, wait: false });
    }
    this.idle.add(lane);
    // Without this a lane sleeps a whole interval after each job, even with a backlog.
    this.boss.notifyWorker(lane);
  }

  /** Takes no new job, and resolves when those under way are done. */
  async stop(): Promise<void> {
    this.stopped = true;
    await this.boss.offWork(this.job.queue, { wait: true });
  }
}
