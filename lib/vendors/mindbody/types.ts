/** `id` can be edited in Mindbody and can collide; `uniqueId` never changes, but an older bridge did not keep it. */
export type ClientRef = { id: string; uniqueId: number | null };

export type Client = ClientRef & { firstName: string; lastName: string; email: string };

/** Dates are YYYY-MM-DD. */
export type Profile = Client & {
  active: boolean;
  birthDate: string | null;
  phone: string;
  createdOn: string | null;
};

/** A contract in one client's hands. Dates are the site's own, as YYYY-MM-DD. */
export type ContractRow = {
  id: number;
  contractId: number;
  startDate: string | null;
  endDate: string | null;
  terminationDate: string | null;
  payerId?: string;
  /** Mindbody will add the next term by itself. */
  renews?: boolean;
};

export type Account = Profile & { rows: ContractRow[] };

/** A contract in the catalogue. */
export type Contract = {
  id: number;
  name: string;
  /** The largest of its charges, so 0 means free. */
  priceCents: number;
  /** It runs out, and does not renew by itself. */
  expires: boolean;
  membershipId: number | null;
};

export type Receipt = { rowId: number | null; totalCents: number; paymentFailures: string[] };

/** Runs just before a write leaves. */
export type BeforeWrite = () => Promise<void>;

export function isSameClient(one: ClientRef, other: ClientRef): boolean {
  return one.uniqueId !== null && other.uniqueId !== null
    ? one.uniqueId === other.uniqueId
    : one.id === other.id;
}

export const refOf = ({ id, uniqueId }: ClientRef): ClientRef => ({ id, uniqueId });
