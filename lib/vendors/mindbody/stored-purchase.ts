/** Kept in Mindbody's own spelling, because the older bridge's rows and their readers have it so. */
export type StoredPurchase = {
  ContractId?: number;
  ClientContractId?: number | null;
  Totals?: { Total: number };
};

export function storedPurchase(contractId: number, rowId: number | null, totalCents: number): StoredPurchase {
  return { ContractId: contractId, ClientContractId: rowId, Totals: { Total: totalCents / 100 } };
}

export function contractIdOfPurchase(purchase: StoredPurchase | undefined): number | null {
  return Number(purchase?.ContractId) || null;
}
