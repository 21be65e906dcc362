import { renderMail } from '@/emails/render';
import { deliverMail } from '@/lib/platform/mail/deliver';
import { defineJob } from './job';

export const sendMailJob = defineJob({
  queue: 'send-mail',
  // Mail servers limit the connections from one sender.
  concurrency: 3,
  handle: ({ mailId }, jobId) => deliverMail(mailId, jobId, renderMail),
});
