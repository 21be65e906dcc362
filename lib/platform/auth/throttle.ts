import { clientAddress } from '@/lib/platform/http/client-address';
import { consume, forgetUses } from '@/lib/platform/http/rate-limit';
import { UserError } from '@/lib/values/errors';
import { plural } from '@/lib/values/text';

const WINDOW_SECONDS = 15 * 60;

// A front desk shares one address, so it gets more tries than one account does.
const TRIES = {
  'sign-in': { address: 30, account: 10 },
  reset: { address: 10, account: 3 },
};

type Purpose = keyof typeof TRIES;

/** Counts a try before it is made, so that tries sent together cannot outrun the limit. Unknown emails count alike. */
export async function throttle(purpose: Purpose, headers: Headers, email: string): Promise<void> {
  const { address, account } = TRIES[purpose];
  const wait =
    (await consume(`${purpose} from ${clientAddress(headers)}`, address, WINDOW_SECONDS)) ||
    (await consume(`${purpose} as ${email}`, account, WINDOW_SECONDS));
  if (wait)
    throw new UserError(`Too many tries. Wait ${plural(Math.ceil(wait / 60), 'minute')} and try again.`);
}

export async function liftThrottle(email: string, headers?: Headers): Promise<void> {
  await forgetUses(`sign-in as ${email}`);
  await forgetUses(`reset as ${email}`);
  if (headers) await forgetUses(`sign-in from ${clientAddress(headers)}`);
}
