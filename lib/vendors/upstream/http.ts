import http from 'node:http';
import https from 'node:https';
import axios from 'axios';
import { config } from '@/lib/platform/config';
import { messageOf } from '@/lib/values/errors';
import { storable } from '@/lib/values/text';
import { VendorError } from './errors';
import type { Reply, VendorRequest } from './vendor';

// A full ABC page of 5,000 members is about 15 MB.
const LARGEST_REPLY_BYTES = 64 * 1024 * 1024;
const NEVER_CONNECTED = ['ECONNREFUSED', 'ENOTFOUND', 'EAI_AGAIN'];
// Shorter than servers keep an idle connection, so a write is rarely sent down one that is closing.
const agentOptions = { keepAlive: true, timeout: 4000 };

const client = axios.create({
  httpAgent: new http.Agent(agentOptions),
  httpsAgent: new https.Agent(agentOptions),
  responseType: 'text',
  validateStatus: null,
  // A redirect would carry the credentials elsewhere, and could repeat a write.
  maxRedirects: 0,
  maxContentLength: LARGEST_REPLY_BYTES,
});

export type HttpReply = Reply & { retryAfter: string | undefined };

export function timeoutMs({ vendor }: Pick<VendorRequest<unknown>, 'vendor'>): number {
  return vendor === 'abc' ? config().ABC_TIMEOUT_MS : config().MBO_TIMEOUT_MS;
}

/** One exchange. The timeout covers all of it, so a reply that trickles in cannot outlast it. */
export async function exchange(request: VendorRequest<unknown>): Promise<HttpReply> {
  const { method, url, headers, body } = request;
  const signal = AbortSignal.timeout(timeoutMs(request));
  try {
    const response = await client.request<string>({ method, url, headers, data: body, signal });
    const retryAfter = response.headers['retry-after']?.toString();
    return { status: response.status, text: response.data, json: parseJson(response.data), retryAfter };
  } catch (error) {
    // An axios error holds the request's headers, so only its words go on.
    if (signal.aborted)
      throw new VendorError(request, 'timeout', `no answer within ${timeoutMs(request)} ms`);
    const code = axios.isAxiosError(error) ? (error.code ?? '') : '';
    throw new VendorError(
      request,
      NEVER_CONNECTED.includes(code) ? 'unreachable' : 'down',
      messageOf(error) || code,
    );
  }
}

function parseJson(text: string): unknown {
  try {
    // Only an escape can put an unstorable character into JSON, and a reviver is slow on large pages.
    if (!/\\u(0000|d[89a-f])/i.test(text)) return JSON.parse(text);
    return JSON.parse(text, (_key, value: unknown) => (typeof value === 'string' ? storable(value) : value));
  } catch {
    return undefined;
  }
}
