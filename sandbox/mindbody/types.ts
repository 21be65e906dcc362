export type ContractRow = {
  Id: number;
  ContractID: number;
  ContractName: string;
  StartDate: string | null;
  EndDate: string | null;
  TerminationDate: string | null;
  AutopayStatus: 'Active' | 'Inactive';
  SiteId: number;
};

/** Dates are `YYYY-MM-DD`. Left out, the row runs for a year from today. */
export type NewContractRow = Partial<
  Pick<ContractRow, 'ContractID' | 'StartDate' | 'EndDate' | 'TerminationDate'>
>;

export type NewClient = {
  FirstName: string;
  LastName: string;
  Email?: string;
  Active?: boolean;
  Id?: string;
  [field: string]: unknown;
};

export interface Client extends NewClient {
  Id: string;
  UniqueId: number;
  Active: boolean;
  contracts: ContractRow[];
  passwordResets: number;
}

export type Contract = {
  Id: number;
  Name: string;
  FirstPaymentAmountTotal?: number;
  /** Where it can be sold. It is listed at every location regardless. */
  LocationPurchaseRestrictionIds?: number[] | null;
  [field: string]: unknown;
};

export type Purchase = {
  clientUniqueId: number;
  contractId: number;
  request: Record<string, unknown>;
};

export type Termination = {
  clientUniqueId: number;
  rowId: number;
  /** `YYYY-MM-DD`. */
  date: string;
};
