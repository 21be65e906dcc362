import type { Sandbox } from '@/sandbox';
import { median, sample, timed } from './figure';
import type { Member } from './rig';

// Baselines: the sandbox's own delays, measured with no bridge in between.

async function get(url: string, headers: Record<string, string | undefined>): Promise<void> {
  const response = await fetch(url, { headers: headers as Record<string, string> });
  if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
  await response.json();
}

export async function mindbodyRoundTripMs({ env, mindbody }: Sandbox): Promise<number> {
  const authorization = `Bearer ${mindbody.issueToken()}`;
  const headers = { 'API-Key': env.MBO_API_KEY, SiteId: env.MBO_SITE_ID, authorization };
  return median(
    await sample(9, () => timed(() => get(`${env.MBO_BASE}/client/requiredclientfields`, headers))),
  );
}

/** The two calls that an intake makes. */
export async function abcLookUpMs({ env }: Sandbox, { email, memberId }: Member): Promise<number> {
  const headers = { app_id: env.ABC_APP_ID, app_key: env.ABC_APP_KEY, accept: 'application/json' };
  const lookUp = async (): Promise<void> => {
    await get(`${env.ABC_BASE}/1001/members/personals?email=${email}`, headers);
    await get(`${env.ABC_BASE}/1001/members/${memberId}`, headers);
  };
  return median(await sample(9, () => timed(lookUp)));
}
