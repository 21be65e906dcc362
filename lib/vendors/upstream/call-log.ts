import { db } from '@/lib/platform/db';
import type { VendorCall } from '@/lib/platform/db/generated/client';
import { log } from '@/lib/platform/log';
import { redact } from '@/lib/platform/secrets/redact';
import { shorten, storable } from '@/lib/values/text';
import type { Caller, Reply, VendorRequest } from './vendor';

export type { VendorCall };

const LONGEST_BODY = 8000;
// Redacting a little past the cut keeps a secret that straddles it hidden.
const REDACTED_BEYOND = 4000;

type Outcome = { reply: Reply | undefined; error: Error | undefined; durationMs: number };

/** Never throws: a write that succeeded must not be reported as failed for want of a log row. */
export async function logCall(
  request: VendorRequest<unknown>,
  caller: Caller,
  outcome: Outcome,
): Promise<void> {
  const { vendor, method, endpoint } = request;
  const { attemptId = null, runId = null } = caller;
  const { reply, error } = outcome;
  const durationMs = Math.round(outcome.durationMs);
  const fields = {
    vendor,
    endpoint,
    attemptId,
    runId,
    status: reply?.status,
    durationMs,
    error: error?.message,
  };
  log()[error ? 'warn' : 'debug'](fields, 'vendor call');

  const { pathname, search } = new URL(request.url);
  const sent = request.body ? JSON.stringify(request.body) : pathname + search;
  // A login's bodies are nothing but credentials.
  const [requestBody, responseBody] =
    request.isLogin || caller.keepsNoBodies
      ? [null, null]
      : [kept(sent), reply && (error || !request.isWholeList) ? kept(reply.text) : null];
  try {
    await db().$executeRaw`
      INSERT INTO vendor_calls (vendor, attempt_id, run_id, method, endpoint, http_status, duration_ms, error,
        request_body, response_body)
      VALUES (${vendor}, (SELECT id FROM intake_attempts WHERE id = ${attemptId}::int), ${runId}, ${method}, ${endpoint},
        ${reply?.status ?? null}, ${durationMs}, ${error?.message ?? null}, ${requestBody}, ${responseBody})`;
  } catch (err) {
    log().warn({ err, attemptId, runId }, 'could not store a vendor call');
  }
}

/** Newest first. */
export function listLatestCalls(attemptId: number, most: number): Promise<VendorCall[]> {
  return db().vendorCall.findMany({ where: { attemptId }, orderBy: { id: 'desc' }, take: most });
}

function kept(body: string): string {
  return shorten(storable(redact(body.slice(0, LONGEST_BODY + REDACTED_BEYOND))), LONGEST_BODY);
}
