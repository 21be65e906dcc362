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
  /** What a search for an email also finds: emails alike before the @, nothing, or any that hold the text. */
  searchMatch: 'alike' | 'exact' | 'anywhere';
  /** Whether `uniqueClientId` outweighs `clientId` in `clientcompleteinfo` and `clientcontracts`. */
  uniqueIdWins: boolean;
  /** Whether `UniqueId` outweighs `Id` in `updateclient`. */
  updateByUniqueId: boolean;
  /** Which of the clients who share an `Id` it means. */
  sharedIdMeans: 'oldest' | 'newest';
  completeInfoOmits: ('future' | 'terminated')[];
  /** `PayerClientId` on a row that the client pays for. */
  ownPayerId: 'uniqueId' | 'id' | 'absent';
  /** Whose id `terminatecontract` takes. With `payer`, the client's serves only when they pay. */
  terminateAs: 'either' | 'client' | 'payer';
  /** Whether a termination date can be brought forward. */
  terminateAgain: boolean;
  terminateBeforeStart: boolean;
  terminatePastRow: boolean;
  /** The staff login's permission. */
  mayTerminate: boolean;
  mayNotTerminateStatus: 400 | 401 | 403;
  mayReadPermissions: boolean;
  /** Whether the studio's owner has let the API key in. */
  siteActivated: boolean;
  /** The gateway answers a longer URL with HTML. */
  maxUrlLength: number;
  longUrlStatus: number;
  /** Client `Id`s whose row of memberships carries an `ErrorMessage`. */
  membershipErrors: Set<string>;
  inactiveKeepsMembership: boolean;
  suspendedKeepsMembership: boolean;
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
    searchMatch: 'alike',
    uniqueIdWins: true,
    updateByUniqueId: false,
    sharedIdMeans: 'oldest',
    completeInfoOmits: [],
    ownPayerId: 'uniqueId',
    terminateAs: 'either',
    terminateAgain: true,
    terminateBeforeStart: false,
    terminatePastRow: true,
    mayTerminate: true,
    mayNotTerminateStatus: 403,
    mayReadPermissions: true,
    siteActivated: true,
    maxUrlLength: Number.POSITIVE_INFINITY,
    longUrlStatus: 414,
    membershipErrors: new Set(),
    inactiveKeepsMembership: false,
    suspendedKeepsMembership: false,
    now: () => new Date(),
  };
}
