import { MEMBER } from '@/lib/platform/audit';
import { config } from '@/lib/platform/config';
import { clientAddress } from '@/lib/platform/http/client-address';
import { consume } from '@/lib/platform/http/rate-limit';
import { log } from '@/lib/platform/log';
import { type Settings, settings } from '@/lib/platform/settings';
import { requestConfirmation } from './confirmation';
import { parseSubmission } from './parse-submission';
import type { Unreadable } from './read-body';
import { type IntakeResult, submitIntake } from './submit';

const WINDOW_SECONDS = 60;

export type Reception =
  | IntakeResult
  | { answer: 'check_email' }
  | { answer: 'not_open' }
  | ({ answer: 'bad_request' } & Unreadable)
  | { answer: 'rate_limited'; waitSeconds: number };

type Incoming = { fields: Record<string, unknown> } | Unreadable;

/**
 * The one way in for the public: limits, checks, then the intake. It never throws.
 * `settings` is absent when the database could not be asked.
 */
export async function receive(
  headers: Headers,
  incoming: Incoming,
  { isConfirmed = false }: { isConfirmed?: boolean } = {},
): Promise<{ reception: Reception; settings?: Settings }> {
  let current: Settings | undefined;
  try {
    current = await settings();
    if (current.settingUp) return { reception: { answer: 'not_open' }, settings: current };
    const visitor = `intake from ${clientAddress(headers)}`;
    const waitSeconds = await consume(visitor, config().INTAKE_RATE_PER_IP, WINDOW_SECONDS);
    const reception: Reception =
      waitSeconds > 0 ? { answer: 'rate_limited', waitSeconds } : await admit(incoming, current, isConfirmed);
    return { reception, settings: current };
  } catch (err) {
    log().error({ err }, 'intake could not be received');
    return { reception: { answer: 'error' }, settings: current };
  }
}

async function admit(incoming: Incoming, current: Settings, isConfirmed: boolean): Promise<Reception> {
  if ('faults' in incoming) return { answer: 'bad_request', ...incoming };
  const { credentials, faults } = parseSubmission(incoming.fields, current.clubs);
  if (faults) return { answer: 'bad_request', faults };

  // Counted only now, so that a visitor who is over their own limit cannot use up other people's.
  const { INTAKE_RATE_PER_EMAIL } = config();
  // Confirmations count apart, so that a stranger who floods the form cannot block the member's link.
  const key = `${isConfirmed ? 'confirmation' : 'intake'} for ${credentials.email}`;
  const waitSeconds = await consume(key, INTAKE_RATE_PER_EMAIL, WINDOW_SECONDS);
  if (waitSeconds > 0) return { answer: 'rate_limited', waitSeconds };

  if (current.confirmByEmail && !isConfirmed) {
    await requestConfirmation(credentials);
    return { answer: 'check_email' };
  }
  return submitIntake(
    { ...credentials, source: 'form', actor: MEMBER, confirmed: isConfirmed || undefined },
    current,
  );
}
