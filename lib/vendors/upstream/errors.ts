import type { z } from 'zod';
import { redact } from '@/lib/platform/secrets/redact';
import { shorten, storable } from '@/lib/values/text';
import { type Reply, VENDOR_NAMES, type Vendor } from './vendor';

export type FailureKind =
  /** No connection was made, so nothing was sent. */
  | 'unreachable'
  | 'timeout'
  /** The connection broke, or a gateway answered in the vendor's place. */
  | 'down'
  /** The vendor's own error, which one member's data can cause. */
  | 'fault'
  | 'unknown_shape'
  | 'throttled'
  | 'expired_token'
  | 'credentials'
  | 'refused';

type Origin = { vendor: Vendor; endpoint: string };

const LONGEST_DETAIL = 500;
const HTTP_PREFIX = /^HTTP \d+[^:]*:? ?/;

export class VendorError extends Error {
  override name = 'VendorError';
  readonly vendor: Vendor;
  /** For staff: no endpoint, status or code. */
  readonly plainWords: string;
  /** It answered a write that may have taken effect, which a read can show. */
  isLostWrite = false;

  constructor(
    origin: Origin,
    readonly kind: FailureKind,
    detail: string,
    /** The vendor's own name for the error. */
    readonly code?: string,
  ) {
    const [name, safe] = [VENDOR_NAMES[origin.vendor], shorten(storable(redact(detail)), LONGEST_DETAIL)];
    super(`${name} ${origin.endpoint}: ${safe}`);
    this.vendor = origin.vendor;
    const words = safe.replace(HTTP_PREFIX, '');
    const lead = words === safe ? 'gave no usable answer' : 'answered with an error';
    this.plainWords = `${name} ${lead}${words ? `: ${words}` : '.'}`;
  }

  /** Whether the same request could succeed later. */
  get mayPass(): boolean {
    return this.kind !== 'refused';
  }

  get certainlyHadNoEffect(): boolean {
    return ['unreachable', 'throttled', 'expired_token', 'credentials', 'refused'].includes(this.kind);
  }
}

/** Reads a stored VendorError's message back. Null unless the vendor answered with an error. */
export function vendorWordsIn(message: string): { vendorName: string; words: string } | null {
  const [, vendorName, detail = ''] = /^(ABC|Mindbody) \S+: (.*)/s.exec(message) ?? [];
  if (!vendorName || !HTTP_PREFIX.test(detail)) return null;
  return { vendorName, words: detail.replace(HTTP_PREFIX, '') };
}

export function kindOfStatus(status: number): FailureKind {
  if (status === 429) return 'throttled';
  if (status === 500) return 'fault';
  return status >= 400 && status < 500 && status !== 408 ? 'refused' : 'down';
}

/** A reply that does not fit is an error by name, never an empty result. */
export function parseReply<T>(origin: Origin, schema: z.ZodType<T>, reply: Reply): T {
  const parsed = schema.safeParse(reply.json);
  if (parsed.success) return parsed.data;
  const issue = parsed.error.issues[0];
  const detail =
    reply.json === undefined ? 'not JSON' : `${issue?.path.join('.') || 'body'}: ${issue?.message}`;
  throw unknownShape(origin, detail);
}

export function unknownShape(origin: Origin, detail: string): VendorError {
  return new VendorError(origin, 'unknown_shape', `reply in an unknown shape (${detail})`);
}
