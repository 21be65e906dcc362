export type VendorName = 'abc' | 'mindbody';

export type Call = {
  vendor: VendorName;
  /** Such as `sale/purchasecontract` or `members/{id}`. */
  endpoint: string;
  method: string;
  /** As sent, with nothing decoded. */
  url: string;
  /** A repeated name gives an array. */
  query: Record<string, string | string[]>;
  /** Parsed when it is JSON. */
  // biome-ignore lint/suspicious/noExplicitAny: callers may send anything, and tests read it freely
  body: any;
  /** Names in lower case. */
  headers: Record<string, string>;
  at: number;
  /** 0 until answered, and for good when the call is dropped or hangs. */
  status: number;
  reply?: unknown;
  /** The reply came from a fault, not from the stand-in. */
  faulted: boolean;
};

export type Reply = {
  status: number;
  body: string | Buffer | object;
  headers?: Record<string, string>;
};

export type Vendor = {
  name: VendorName;
  endpointOf(path: string): string;
  answer(call: Call): Reply;
};

/** Before or after the call takes effect. */
export type Moment = 'before' | 'after';

/** With none of `status`, `body`, `drop` and `hang`, the call goes on normally. */
export type Effect = {
  when?: Moment;
  status?: number;
  body?: Reply['body'];
  headers?: Record<string, string>;
  drop?: boolean;
  hang?: boolean;
  delayMs?: number;
  onHit?: (call: Call) => unknown;
};
