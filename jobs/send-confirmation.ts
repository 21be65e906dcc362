import { sendConfirmation } from '@/lib/members/intake/send-confirmation';
import { defineJob } from './job';

export const sendConfirmationJob = defineJob({ queue: 'send-confirmation', handle: sendConfirmation });
