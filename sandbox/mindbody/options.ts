export type MindbodyOptions = {
  requiredFields: string[];
  timeZone: string;
  terminationReply: 'contract' | 'message';
  duplicatesKey: string;
  /** `name` also returns namesakes with another email. */
  duplicatesMatch: 'all' | 'name';
  refuseDuplicates: boolean;
  duplicateStatus: 400 | 409;
  tokenLifetimeMs: number;
  expiresWithZ: boolean;
  maxPageSize: number;
  /** Put on every receipt in place of the contract's price. */
  receiptTotal: number | undefined;
  /** Purchases answer 200 with a payment failure, and buy nothing. Text sets its message. */
  paymentFailure: boolean | string;
  phantomRow: boolean;
  /** How long a client added through the API stays out of text searches. */
  searchLagMs: number;
  now: () => Date;
};

export function defaultMindbodyOptions(): MindbodyOptions {
  return {
    requiredFields: [],
    timeZone: 'America/New_York',
    terminationReply: 'contract',
    duplicatesKey: 'ClientDuplicates',
    duplicatesMatch: 'all',
    refuseDuplicates: true,
    duplicateStatus: 400,
    tokenLifetimeMs: 24 * 3_600_000,
    expiresWithZ: true,
    maxPageSize: 200,
    receiptTotal: undefined,
    paymentFailure: false,
    phantomRow: true,
    searchLagMs: 60_000,
    now: () => new Date(),
  };
}
