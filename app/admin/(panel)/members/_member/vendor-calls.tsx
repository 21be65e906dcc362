import type { ReactNode } from 'react';
import { Badge } from '@/app/_components/badge';
import { CodeBlock } from '@/app/_components/code-block';
import { Folded } from '@/app/_components/folded';
import { LocalTime } from '@/app/_components/local-time';
import { listLatestCalls, type VendorCall } from '@/lib/vendors/upstream/call-log';
import { VENDOR_NAMES, type Vendor } from '@/lib/vendors/upstream/vendor';

const MOST_CALLS = 40;

export async function VendorCalls({ attemptId }: { attemptId: number }): Promise<ReactNode> {
  const calls = await listLatestCalls(attemptId, MOST_CALLS);
  if (calls.length === 0) return null;
  return (
    <Folded
      summary={`Calls to ABC and Mindbody (${calls.length === MOST_CALLS ? 'the last ' : ''}${calls.length})`}
    >
      <ol className="divide-y divide-line sm:pl-5">
        {calls.toReversed().map((call) => (
          <li key={call.id} className="py-1">
            <Call call={call} />
          </li>
        ))}
      </ol>
    </Folded>
  );
}

function Call({ call }: { call: VendorCall }): ReactNode {
  const { vendor, method, endpoint, httpStatus, durationMs, error, requestBody, responseBody, createdAt } =
    call;
  const summary = (
    <span className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2 font-normal">
      <span className="min-w-0 grow">
        {VENDOR_NAMES[vendor as Vendor]} <code className="text-xs">{`${method} ${endpoint}`}</code>
      </span>
      <span className="text-xs text-muted">
        <LocalTime value={createdAt} /> · {durationMs} ms
      </span>
      <Badge tone={error ? 'danger' : 'neutral'}>{httpStatus ?? 'No answer'}</Badge>
    </span>
  );
  return (
    <Folded summary={summary}>
      {error && <p className="text-danger">{error}</p>}
      {requestBody && <CodeBlock label="Sent" text={indented(requestBody)} />}
      {responseBody && <CodeBlock label="Answer" text={indented(responseBody)} />}
      {!requestBody && !responseBody && <p className="text-muted">What was sent and answered is not kept.</p>}
    </Folded>
  );
}

function indented(body: string): string {
  try {
    return JSON.stringify(JSON.parse(body), null, 2);
  } catch {
    return body;
  }
}
