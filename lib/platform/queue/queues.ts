export type AttemptJob = { attemptId: number };

/** Each queue and the data that its jobs carry. */
export type JobData = {
  'check-member': AttemptJob;
  enroll: AttemptJob;
  'enroll-bulk': AttemptJob;
  'reset-password': AttemptJob;
  'advance-run': { runId: number };
  'send-confirmation': { sealed: string; tries: number };
  'send-mail': { mailId: number };
  'resume-after-outage': { vendor: 'abc' | 'mindbody' };
  housekeeping: Record<string, never>;
  'schedule-sweep': Record<string, never>;
  sync: { full: boolean };
  backup: { reason?: 'first' | 'manual' };
  prune: Record<string, never>;
};

export type QueueName = keyof JobData;

export const QUEUES = [
  'check-member',
  'enroll',
  'enroll-bulk',
  'reset-password',
  'advance-run',
  'send-confirmation',
  'send-mail',
  'resume-after-outage',
  'housekeeping',
  'schedule-sweep',
  'sync',
  'backup',
  'prune',
] as const satisfies QueueName[];
