import { db } from '@/lib/platform/db';
import { absoluteUrl } from '@/lib/platform/links';
import { sendJob } from '@/lib/platform/queue/send';
import { seal, unseal } from '@/lib/platform/secrets/seal';
import { HOUR_MS } from '@/lib/values/durations';
import { expiringSeal } from './expiring-seal';
import type { Credentials } from './parse-submission';
import { confirmPath } from './paths';

export const LINK_HOURS = 24;

const links = expiringSeal<Credentials>('confirmation link', LINK_HOURS * HOUR_MS);
const JOB_SEAL = 'confirmation job';

/** Does the same work for a member as for a stranger, so that the answer's timing tells nothing. */
export async function requestConfirmation(credentials: Credentials): Promise<void> {
  await sendJob(db(), 'send-confirmation', { sealed: seal(JOB_SEAL, credentials), tries: 0 });
}

export function openRequest(sealed: string): Credentials | null {
  return unseal<Credentials>(JOB_SEAL, sealed);
}

export function confirmationUrl(credentials: Credentials): string {
  return absoluteUrl(confirmPath(links.close(credentials)));
}

/** Null if the link has expired or was altered. */
export function openConfirmation(token: string): Credentials | null {
  return links.open(token);
}
