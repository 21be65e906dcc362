export type ContractRow = {
  Id: number;
  ContractID: number;
  ContractName: string;
  StartDate: string | null;
  EndDate: string | null;
  TerminationDate: string | null;
  AutopayStatus: 'Active' | 'Inactive' | 'Suspended';
  AutoRenewing: boolean;
  ContractAutoRenewed?: boolean;
  AutoRenewClientContractID?: number;
  /** Kept only when someone else pays. */
  PayerClientId?: number;
  SiteId: number;
};

/** Dates are `YYYY-MM-DD`. Left out, the row runs for one term from today. */
export type NewContractRow = Partial<
  Pick<
    ContractRow,
    | 'ContractID'
    | 'StartDate'
    | 'EndDate'
    | 'TerminationDate'
    | 'AutopayStatus'
    | 'AutoRenewing'
    | 'PayerClientId'
  >
>;

export type NewClient = {
  FirstName: string;
  LastName: string;
  Email?: string;
  Active?: boolean;
  Id?: string;
  BirthDate?: string;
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
  /** The months in a term. */
  NumberOfAutopays?: number;
  ActionUponCompletionOfAutopays?: 'ContractExpires' | 'ContractAutomaticallyRenews';
  /** The day on which a purchase begins. */
  ClientsChargedOn?: 'OnSaleDate' | 'FirstOfTheMonth' | 'FifteenthOfTheMonth' | 'SpecificDate';
  ClientsChargedOnSpecificDate?: string;
  AssignsMembershipId?: number;
  AssignsMembershipName?: string;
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
