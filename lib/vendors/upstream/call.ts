import { setTimeout as sleep } from 'node:timers/promises';
import { config, isOnTrial } from '@/lib/platform/config';
import type { Stored } from '@/lib/platform/config/storable';
import { log } from '@/lib/platform/log';
import { Deferred } from '@/lib/platform/queue/deferred';
import { passBreaker, recordAnswer, recordFailure, releaseProbe } from './breaker';
import { logCall } from './call-log';
import { startAgainIfReplaced, waitForCredentials } from './credentials';
import { type FailureKind, VendorError } from './errors';
import { exchange, type HttpReply } from './http';
import { recordRefusedAccess } from './outages';
import { holdCalls, retryAfterMs, slowDown, waitForSlot } from './rate-limit';
import { callOnTrial } from './trial';
import type { Caller, VendorRequest } from './vendor';

const READ_RETRY_DELAYS_MS = [100, 400];
// A timeout has had its wait already; the job's own backoff deals with it.
const WORTH_A_QUICK_RETRY: FailureKind[] = ['unreachable', 'down', 'fault'];

/** The one way out to a vendor. Throws a VendorError for a failure, or Deferred when the call must wait. */
export async function callVendor<T>(caller: Caller, request: VendorRequest<T>): Promise<T> {
  if (isOnTrial()) return callOnTrial(caller, request);
  waitForCredentials(request.vendor);
  const sentWith = config().stored;
  const delaysMs = request.beforeWrite ? [] : [...READ_RETRY_DELAYS_MS];
  let failed: VendorError | undefined;
  for (;;) {
    try {
      return await callOnce(caller, request, sentWith);
    } catch (error) {
      // The call has failed, and a wait that only its retry met must not hide that.
      if (error instanceof Deferred) throw failed ?? error;
      const delayMs = delaysMs.shift();
      if (!(error instanceof VendorError && WORTH_A_QUICK_RETRY.includes(error.kind) && delayMs)) throw error;
      failed = error;
      await sleep(delayMs * (0.5 + Math.random()));
    }
  }
}

type Failure = { reply: HttpReply | undefined; error: VendorError; durationMs: number };

async function callOnce<T>(caller: Caller, request: VendorRequest<T>, sentWith: Stored): Promise<T> {
  const isProbe = await admit(caller, request);
  const startedAt = performance.now();
  let reply: HttpReply | undefined;
  let result: T;
  try {
    reply = await exchange(request);
    result = request.interpret(reply);
  } catch (error) {
    if (!(error instanceof VendorError)) throw error;
    const failure = { reply, error, durationMs: performance.now() - startedAt };
    await logCall(request, caller, failure);
    if (error.kind === 'throttled') throw await obeyThrottle(caller, request, failure, isProbe);
    if (error.kind === 'credentials') await startAgainIfReplaced(sentWith, error, isProbe);
    await recordError(caller, request, failure, isProbe);
    throw error;
  }
  const outcome = { reply, error: undefined, durationMs: performance.now() - startedAt };
  await Promise.all([
    logCall(request, caller, outcome),
    recordAnswer(request, isProbe).catch((err: unknown) =>
      log().warn({ err }, 'could not store vendor health'),
    ),
  ]);
  return result;
}

async function admit(caller: Caller, request: VendorRequest<unknown>): Promise<boolean> {
  const isProbe = await passBreaker(request.vendor);
  try {
    await waitForSlot(request.vendor, caller);
    await request.beforeWrite?.();
  } catch (error) {
    if (isProbe) await releaseProbe(request.vendor);
    throw error;
  }
  return isProbe;
}

async function recordError(
  caller: Caller,
  request: VendorRequest<unknown>,
  { error, durationMs }: Failure,
  isProbe: boolean,
): Promise<void> {
  // A refusal comes from a vendor that is up.
  if (error.kind === 'refused') return recordAnswer(request, isProbe);
  const isClubRefusal = error.kind === 'credentials' && request.club !== undefined;
  if (isClubRefusal) await recordRefusedAccess(request, error);
  if (!isClubRefusal && error.kind !== 'expired_token')
    return recordFailure(request, caller, error, durationMs);
  if (isProbe) await releaseProbe(request.vendor);
}

/** One burst of 429s counts as one failure, so only a limit that never lifts becomes an outage. */
async function obeyThrottle(
  caller: Caller,
  request: VendorRequest<unknown>,
  { reply, error, durationMs }: Failure,
  isProbe: boolean,
): Promise<Error> {
  const waitMs = retryAfterMs(reply?.retryAfter);
  if ((await holdCalls(request.vendor, waitMs)) || isProbe)
    await recordFailure(request, caller, error, durationMs);
  return Object.assign(slowDown(request.vendor, waitMs), { cause: error });
}
