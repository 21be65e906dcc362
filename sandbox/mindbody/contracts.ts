import { z } from 'zod';
import { shiftDay } from '../dates';
import { queryValue, queryValues } from '../http/query';
import { day, findClient, type Handler, invalid, missing, paged, readBody } from './requests';
import { endOfTerm, firstDay } from './rows';
import { locations } from './site';
import type { Studio } from './studio';

const purchase = z.object({
  ClientId: z.string().nullish(),
  UniqueClientId: z.int().nullish(),
  ContractId: z.int(),
  LocationId: z.int().default(1),
  StartDate: day.optional(),
  Test: z.boolean().optional(),
  UseAccountCredit: z.boolean().optional(),
  CreditCardInfo: z
    .object({ CreditCardNumber: z.string(), ExpMonth: z.string(), ExpYear: z.string() })
    .optional(),
});

export const listContracts: Handler = (studio, call) => {
  if (!queryValue(call, 'request.locationId')) throw missing('LocationId');
  const ids = queryValues(call, 'request.contractIds').map(Number);
  const onlineOnly = queryValue(call, 'request.soldOnline') === 'true';
  const contracts = studio.catalogue.filter(
    ({ Id, SoldOnline }) => (ids.length === 0 || ids.includes(Id)) && (!onlineOnly || SoldOnline),
  );
  return paged(studio, call, 'Contracts', contracts);
};

function checkPayment(
  studio: Studio,
  { UseAccountCredit, CreditCardInfo: card }: z.output<typeof purchase>,
): void {
  if (UseAccountCredit) return;
  if (!card) throw missing('a payment option, such as CreditCardInfo or UseAccountCredit');
  if (card.CreditCardNumber !== '4111111111111111') throw invalid('The card number is not valid.');
  const expiry = `${card.ExpYear.padStart(4, '20')}-${card.ExpMonth.padStart(2, '0')}`;
  if (expiry < studio.today().slice(0, 7)) throw invalid('The card has expired.');
}

export const purchaseContract: Handler = (studio, call) => {
  const { paymentFailure, receiptTotal, phantomRow } = studio.options;
  const order = readBody(purchase, call);
  const { ContractId, LocationId } = order;
  const client = findClient(studio, order.ClientId, order.UniqueClientId);
  const contract = studio.contract(ContractId);
  if (!contract) throw invalid(`Contract ${ContractId} does not exist.`);
  const soldAt = contract.LocationPurchaseRestrictionIds ?? locations.map(({ Id }) => Id);
  if (!soldAt.includes(LocationId))
    throw invalid(`Contract ${ContractId} cannot be sold at location ${LocationId}.`);
  checkPayment(studio, order);

  const total = receiptTotal ?? contract.FirstPaymentAmountTotal ?? 0;
  const message = typeof paymentFailure === 'string' ? paymentFailure : 'The card was declined.';
  const receipt = {
    ClientId: client.Id,
    UniqueClientId: client.UniqueId,
    LocationId,
    ContractId,
    ClientContractId: 0,
    Totals: { Total: total, SubTotal: total, Discount: 0, Tax: 0 },
    PaymentProcessingFailures: paymentFailure ? [{ Type: 'Declined', Message: message }] : [],
  };
  if (order.Test || paymentFailure) return receipt;

  const start = order.StartDate ?? firstDay(contract, studio.today());
  studio.purchases.push({ clientUniqueId: client.UniqueId, contractId: ContractId, request: call.body });
  const row = studio.addContractRow(client, { ContractID: ContractId, StartDate: start });
  if (phantomRow)
    studio.addContractRow(client, {
      ContractID: ContractId,
      StartDate: shiftDay(endOfTerm(contract, start), 0, 1),
    });
  return { ...receipt, ClientContractId: row.Id };
};
