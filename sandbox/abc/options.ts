export type AbcOptions = {
  maxPageSize: number;
  /** Each page after the first also starts with the last row of the one before. */
  repeatRowsBetweenPages: boolean;
  deniedClubs: Set<string>;
  /** Refused in every club, such as `members/personals`. */
  deniedEndpoints: Set<string>;
  /** The status of "Not Authorized". With 200 it comes in `status.message`. */
  notAuthorizedStatus: number;
  /** More ids than this in one call is an error inside a 200. */
  maxIdsPerCall: number;
  /** `nextPage` on the last page. */
  lastNextPage: undefined | '' | '0' | 0;
  omitSuccessMessage: boolean;
  /** With no records, send `members: []` instead of leaving it out. */
  sendEmptyMembers: boolean;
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
  };
}
