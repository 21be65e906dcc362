import { STATUS_CODES } from 'node:http';
import type { Reply, VendorName } from './types';

export function htmlReply(status: number): Reply {
  const title = `${status} ${STATUS_CODES[status]}`;
  return {
    status,
    body: `<!DOCTYPE html><html><head><title>${title}</title></head><body><h1>${title}</h1></body></html>`,
  };
}

export function abcErrorInside200(message: string): Reply {
  return { status: 200, body: { status: { message, count: '0' } } };
}

export function mindbodyError(status: number, code: string, message: string): Reply {
  return { status, body: { Error: { Message: message, Code: code } } };
}

const mindbodyCodes: Record<number, string> = {
  400: 'ValidationFailed',
  401: 'DeniedAccess',
  403: 'DeniedAccess',
  404: 'ClientNotFound',
  429: 'TooManyRequests',
  503: 'SQLDBMaintenance',
};

/** What the vendor, or the gateway in front of it, would send with this status. */
export function errorReply(vendor: VendorName, status: number): Reply {
  const message = STATUS_CODES[status] ?? 'Error';
  if (status === 502 || status === 504) return htmlReply(status);
  if (vendor === 'abc') return { status, body: message };
  return mindbodyError(status, mindbodyCodes[status] ?? 'Unknown', message);
}

function contentTypeOf(body: Reply['body']): string {
  if (Buffer.isBuffer(body)) return 'application/octet-stream';
  if (typeof body !== 'string') return 'application/json; charset=utf-8';
  if (body.startsWith('<?xml')) return 'application/xml; charset=utf-8';
  return body.startsWith('<') ? 'text/html; charset=utf-8' : 'text/plain; charset=utf-8';
}

export function toResponse({ status, body, headers: given }: Reply): Response {
  const headers = new Headers(given);
  if ([204, 205, 304].includes(status)) return new Response(null, { status, headers });
  if (!headers.has('content-type')) headers.set('content-type', contentTypeOf(body));
  const bytes = Buffer.isBuffer(body)
    ? body
    : Buffer.from(typeof body === 'string' ? body : JSON.stringify(body));
  headers.set('content-length', String(bytes.length));
  return new Response(new Uint8Array(bytes), { status, headers });
}
