export type AbcOptions = {
  maxPageSize: number;
  /** Each page after the first also starts with the last row of the one before. */
  repeatRowsBetweenPages: boolean;
  deniedClubs: Set<string>;
  /** Refused in every club, such as `members/personals`, or in one, such as `1002/members`. */
  deniedEndpoints: Set<string>;
  /** The status of "Not Authorized". With 200 it comes in `status.message`. */
  notAuthorizedStatus: number;
  /** More ids than this in one call is an error inside a 200. */
  maxIdsPerCall: number;
  /** `nextPage` on the last page; `same` names that page again. */
  lastNextPage: undefined | '' | '0' | 0 | 'same';
  omitSuccessMessage: boolean;
  /** With no records, send `members: []` instead of leaving it out. */
  sendEmptyMembers: boolean;
  /** Amounts and booleans come as JSON numbers and booleans, not as strings. */
  bareValues: boolean;
  /** `alike` ignores dots, a +tag and the domain. */
  emailMatch: 'alike' | 'exact';
  /** What `clubs` says. */
  timeZone: string;
  /** The zone of the timestamps written from now on. */
  timestampZone: string;
  /** Whether a change to `nextDueAmount` alone moves `lastModifiedTimestamp`. */
  duesMoveTimestamp: boolean;
  /** `lastModifiedTimestampRange` may give everyone, nobody, or lose every other row from the first on. */
  dateFilter: 'works' | 'ignored' | 'empty' | 'lossy';
  now: () => Date;
};

export function defaultAbcOptions(): AbcOptions {
  return {
    maxPageSize: 5000,
    repeatRowsBetweenPages: false,
    deniedClubs: new Set(),
    deniedEndpoints: new Set(),
    notAuthorizedStatus: 401,
    maxIdsPerCall: Number.POSITIVE_INFINITY,
    lastNextPage: undefined,
    omitSuccessMessage: false,
    sendEmptyMembers: false,
    bareValues: false,
    emailMatch: 'alike',
    timeZone: 'America/New_York',
    timestampZone: 'America/New_York',
    duesMoveTimestamp: true,
    dateFilter: 'works',
    now: () => new Date(),
  };
}
