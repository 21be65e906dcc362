export type Vendor = 'abc' | 'mindbody';

export const VENDOR_NAMES: Record<Vendor, string> = { abc: 'ABC', mindbody: 'Mindbody' };

/** Whom the calls of one piece of work are for. Make one per job or request. */
export type Caller = {
  attemptId?: number;
  runId?: number;
  /** Whose data the calls carry, when that is not the attempt's. */
  subject?: string;
  /** The call log is to keep neither what was sent nor what was answered. */
  keepsNoBodies?: boolean;
  /** This work has failed before. */
  isRetry?: boolean;
  /** Backlog work, which leaves room in the rate limit for a member who is waiting. */
  bulk?: boolean;
  /** Set once a call has gone out, so that work under way is finished before new work starts. */
  underWay?: boolean;
  /** Told when a call has been given its place in the rate limit. */
  onSlot?: () => void;
};

export type Reply = { status: number; text: string; json: unknown };

export type VendorRequest<T> = {
  vendor: Vendor;
  method: 'GET' | 'POST';
  /** The path without ids or query, for the log and for health. */
  endpoint: string;
  url: string;
  headers: Record<string, string>;
  body?: object;
  /** A login proves nothing about the vendor's other endpoints, so its success never ends an outage. */
  isLogin?: boolean;
  /** A good reply lists people whom nobody asked about, erased ones among them, so the call log does not keep it. */
  isWholeList?: boolean;
  /** The club that access is granted for, where access differs by club. */
  club?: string;
  /** Present on writes only: runs at the last moment before sending, and no write is ever resent here. */
  beforeWrite?: () => Promise<void>;
  /** Turns a reply into a result, or throws a VendorError. */
  interpret(reply: Reply): T;
};
