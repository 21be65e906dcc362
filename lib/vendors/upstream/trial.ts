import { logCall } from './call-log';
import { VendorError } from './errors';
import { exchange, type HttpReply } from './http';
import type { Caller, VendorRequest } from './vendor';

/**
 * A read with credentials that are not saved yet. It goes past the breaker, which the old ones may have opened,
 * and a typing mistake in them is not taken for an outage.
 */
export async function callOnTrial<T>(caller: Caller, request: VendorRequest<T>): Promise<T> {
  if (request.beforeWrite) throw new Error('Nothing is written with credentials on trial.');
  const startedAt = performance.now();
  let reply: HttpReply | undefined;
  let error: VendorError | undefined;
  try {
    reply = await exchange(request);
    return request.interpret(reply);
  } catch (thrown) {
    if (thrown instanceof VendorError) error = thrown;
    throw thrown;
  } finally {
    await logCall(request, caller, { reply, error, durationMs: performance.now() - startedAt });
  }
}
