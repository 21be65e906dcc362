/** `id` can be edited in Mindbody and can collide; `uniqueId` never changes, but an older bridge did not keep it. */
export type ClientRef = { id: string; uniqueId: number | null };

export type Client = ClientRef & { firstName: string; lastName: string; email: string };

/** A contract in one client's hands. Dates are the site's own, as YYYY-MM-DD. */
export type ContractRow = {
  id: number;
  contractId: number;
  startDate: string | null;
  endDate: string | null;
  terminationDate: string | null;
};

export type Account = Client & { active: boolean; rows: ContractRow[] };

/** A contract in the catalogue. `priceCents` is the largest of its charges, so 0 means free. */
export type Contract = { id: number; name: string; priceCents: number };

export type Receipt = { rowId: number | null; totalCents: number; paymentFailures: string[] };

/** Runs just before a write leaves. */
export type BeforeWrite = () => Promise<void>;

export function isSameClient(one: ClientRef, other: ClientRef): boolean {
  return one.uniqueId !== null && other.uniqueId !== null
    ? one.uniqueId === other.uniqueId
    : one.id === other.id;
}
