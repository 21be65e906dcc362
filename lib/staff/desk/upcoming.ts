import type { TaskKind } from '@/lib/members/attempts/tasks';
import type { AttemptTask, OutboxMail, Run, RunItem } from '@/lib/platform/db/generated/client';
import { mailName } from './moments';

/** `at` is null once it is due. `isTask` marks the attempt's own work, which Retry now brings forward. */
export type Upcoming = {
  key: string;
  title: string;
  waitingFor: string | null;
  at: string | null;
  isTask?: boolean;
};

const TASKS: Record<TaskKind, string> = {
  check: 'Check with ABC',
  enroll: 'Set up the membership in Mindbody',
  reset: 'Have Mindbody send the password email',
};

export function upcomingTask({ kind, waitingFor, nextTryAt }: AttemptTask): Upcoming {
  return { ...upcoming(TASKS[kind as TaskKind], waitingFor, nextTryAt), isTask: true };
}

export function upcomingEnding({ run, nextTryAt }: RunItem & { run: Run }): Upcoming {
  const { waitingFor } = run.state as { waitingFor?: string };
  return upcoming('End the membership in Mindbody', waitingFor, nextTryAt);
}

/** Nothing once the mail is sent or given up. */
export function upcomingMail(mail: OutboxMail): Upcoming[] {
  if (!mail.nextTryAt) return [];
  const waitingFor = mail.lastError && `Not sent yet: ${mail.lastError}`;
  return [{ ...upcoming(mailName(mail), waitingFor, mail.nextTryAt), key: `mail ${mail.id}` }];
}

function upcoming(title: string, waitingFor: string | null | undefined, due: Date): Upcoming {
  return {
    key: title,
    title,
    waitingFor: waitingFor ?? null,
    at: due > new Date() ? due.toISOString() : null,
  };
}
