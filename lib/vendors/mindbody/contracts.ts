import { config } from '@/lib/platform/config';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { request } from './request';
import { purchaseReply, rehearsalReply, terminationReply } from './schemas';
import type { BeforeWrite, ClientRef, Receipt } from './types';

export type Sale = { client: ClientRef; contractId: number; locationId: number };

export function purchaseContract(caller: Caller, sale: Sale, beforeWrite: BeforeWrite): Promise<Receipt> {
  return request(caller, {
    endpoint: 'sale/purchasecontract',
    schema: purchaseReply,
    body: saleBody(sale),
    beforeWrite,
  });
}

/** Asks whether the sale would go through. Nothing is bought. */
export function rehearsePurchase(caller: Caller, sale: Sale): Promise<Receipt> {
  return request(caller, {
    endpoint: 'sale/purchasecontract',
    schema: rehearsalReply,
    body: { ...saleBody(sale), Test: true },
  });
}

/** True if the reply confirms it. Otherwise the row must be read back. */
export function terminateRow(
  caller: Caller,
  { payerId, rowId, date }: { payerId: string; rowId: number; date: string },
  beforeWrite: BeforeWrite,
): Promise<boolean> {
  const body = { ClientId: payerId, ClientContractId: rowId, TerminationDate: `${date}T00:00:00` };
  return request(caller, {
    endpoint: 'client/terminatecontract',
    schema: terminationReply(rowId, date),
    needs: 'end contracts',
    body,
    beforeWrite,
  });
}

function saleBody({ client, contractId, locationId }: Sale): object {
  return {
    ClientId: client.id,
    UniqueClientId: client.uniqueId ?? undefined,
    ContractId: contractId,
    LocationId: locationId,
    SendNotifications: false,
    ...(config().MBO_PAYMENT === 'card' ? { CreditCardInfo: placeholderCard() } : { UseAccountCredit: true }),
  };
}

/** Mindbody wants a payment option even at $0. This is Visa's public test number, which cannot be charged. */
function placeholderCard(): object {
  return {
    CreditCardNumber: '4111111111111111',
    ExpMonth: '12',
    ExpYear: String(new Date().getFullYear() + 5),
    BillingName: 'Free Membership',
    BillingAddress: '1 Placeholder Street',
    BillingCity: 'New York',
    BillingState: 'NY',
    BillingPostalCode: '10001',
    SaveInfo: false,
  };
}
