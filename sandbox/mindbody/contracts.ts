import { z } from 'zod';
import { queryValue, queryValues } from '../http/query';
import { midnightOf, shiftDay } from './dates';
import { findClient, type Handler, invalid, missing, paged, readBody } from './requests';
import { locations } from './site';
import type { Studio } from './studio';

/** Any time or `Z` after the day is ignored, not converted. */
const day = z
  .string()
  .transform((text) => text.slice(0, 10))
  .pipe(z.iso.date());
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
const termination = z.object({ ClientId: z.string(), ClientContractId: z.int(), TerminationDate: day });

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
  const contract = studio.catalogue.find(({ Id }) => Id === ContractId);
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

  const start = order.StartDate ?? studio.today();
  studio.purchases.push({ clientUniqueId: client.UniqueId, contractId: ContractId, request: call.body });
  const row = studio.addContractRow(client, { ContractID: ContractId, StartDate: start });
  if (phantomRow) studio.addContractRow(client, { ContractID: ContractId, StartDate: shiftDay(start, 1, 0) });
  return { ...receipt, ClientContractId: row.Id };
};

export const terminateContract: Handler = (studio, call) => {
  const { ClientId, ClientContractId: rowId, TerminationDate: date } = readBody(termination, call);
  // This request has no unique id, so among clients who share an Id the row decides.
  const client =
    studio.directory.withId(ClientId).find(({ contracts }) => contracts.some(({ Id }) => Id === rowId)) ??
    findClient(studio, ClientId);
  const row = client.contracts.find(({ Id }) => Id === rowId);
  if (!row) throw invalid(`Client ${ClientId} has no contract ${rowId}.`);
  if (row.TerminationDate) throw invalid(`Contract ${rowId} already has a termination date.`);
  if (date < (row.StartDate ?? '').slice(0, 10))
    throw invalid('TerminationDate is before the contract starts.');
  Object.assign(row, { TerminationDate: midnightOf(date), AutopayStatus: 'Inactive' });
  studio.terminations.push({ clientUniqueId: client.UniqueId, rowId, date });
  studio.changed();
  return studio.options.terminationReply === 'message'
    ? { Message: `The ClientContractID ${rowId} has been terminated successfully.` }
    : { Contract: { ...row } };
};
