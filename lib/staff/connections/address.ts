import { randomUUID } from 'node:crypto';
import axios from 'axios';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { isLocked } from '@/lib/platform/config';
import { seal, unseal } from '@/lib/platform/secrets/seal';
import { messageOf, UserError } from '@/lib/values/errors';
import { fieldFaults } from '@/lib/values/field-faults';
import { saveVariables } from './save';

const PURPOSE = 'address-check';
const PATIENCE_MS = 8000;
const LONGEST_ADDRESS = 300;

/** The origin that was meant, taking https where no scheme was typed. Null for anything with more to it. */
export function parseAddress(typed: string): string | null {
  const text = typed.trim();
  const url =
    text.length > LONGEST_ADDRESS ? null : URL.parse(text.includes('://') ? text : `https://${text}`);
  return url && /^https?:$/.test(url.protocol) && url.href === `${url.origin}/` ? url.origin : null;
}

/** `browsingAt` is the origin of the admin's own page, which is known to lead here. */
export async function saveAddress(admin: Staff, typed: string, browsingAt: string | null): Promise<void> {
  assertAdmin(admin);
  if (isLocked('APP_URL')) return;
  const address = parseAddress(typed);
  if (!address)
    throw fieldFaults({ APP_URL: 'Enter an address with no path, like https://bridge.example.com.' });
  const fault = address === browsingAt ? undefined : await faultReaching(address);
  if (fault) {
    throw new UserError(
      `${address} does not lead to this bridge (${fault}).\nTo fix: Point the name at this machine, with an HTTPS proxy in front of the bridge. If it already opens in your browser, sign in there and save it there.`,
    );
  }
  await saveVariables(admin, { title: 'Address', values: { APP_URL: address } });
}

/** Only a bridge with this APP_SECRET can open the question, so another site at the address cannot pass. */
async function faultReaching(address: string): Promise<string | undefined> {
  const answer = randomUUID();
  try {
    const { data } = await axios.get(`${address}/api/address-check`, {
      params: { question: seal(PURPOSE, answer) },
      signal: AbortSignal.timeout(PATIENCE_MS),
      maxRedirects: 0,
      maxContentLength: 1_000_000,
      validateStatus: null,
    });
    return data === answer ? undefined : 'something else answers there';
  } catch (error) {
    return axios.isCancel(error) ? 'nothing answers there' : messageOf(error);
  }
}

export function answerAddressCheck(question: string): string | null {
  return unseal<string>(PURPOSE, question);
}
