import { beforeEach, expect, test } from 'vitest';
import { ann, card, sandboxForFile } from './callers';

const { sandbox, mindbody } = await sandboxForFile();
const studio = sandbox.mindbody;
let client: ReturnType<typeof studio.addClient>;
beforeEach(() => {
  client = studio.addClient(ann);
});
const buy = (changes = {}) =>
  mindbody('sale/purchasecontract', {
    ClientId: client.Id,
    ContractId: 101,
    CreditCardInfo: card,
    ...changes,
  });
const terminate = (row, TerminationDate) =>
  mindbody('client/terminatecontract', { ClientId: client.Id, ClientContractId: row.Id, TerminationDate });

test("each purchase leaves two rows, dated in the site's zone", async () => {
  studio.options.now = () => new Date('2030-03-02T04:59:00Z');
  await buy();
  expect(
    (await mindbody(`client/clientcontracts?request.clientId=${client.Id}`)).body.Contracts,
  ).toMatchObject([
    { ContractID: 101, StartDate: '2030-03-01T00:00:00', EndDate: '2031-02-28T00:00:00' },
    { ContractID: 101, StartDate: '2031-03-01T00:00:00', TerminationDate: null },
  ]);
  await buy();
  expect([studio.purchases.length, client.contracts.length]).toEqual([2, 4]);
});

test('refusals, rehearsals and payment failures buy nothing', async () => {
  expect((await buy({ CreditCardInfo: undefined })).body.Error.Code).toBe('MissingRequiredFields');
  expect((await buy({ CreditCardInfo: { ...card, ExpYear: '2020' } })).status).toBe(400);
  expect((await buy({ Test: true })).body.Totals.Total).toBe(0);
  studio.options.paymentFailure = true;
  expect(await buy()).toMatchObject({
    status: 200,
    body: { PaymentProcessingFailures: [{ Type: 'Declined' }] },
  });
  studio.catalogue[0].LocationPurchaseRestrictionIds = [2];
  expect((await buy({ Test: true })).body.Error.Message).toContain('cannot be sold at location 1');
  expect([studio.purchases, client.contracts]).toEqual([[], []]);
});

test('account credit sells a priced contract too', async () => {
  const { body } = await buy({ ContractId: 102, CreditCardInfo: undefined, UseAccountCredit: true });
  expect(body.Totals.Total).toBe(149);
  expect(studio.purchases).toMatchObject([{ clientUniqueId: client.UniqueId, contractId: 102 }]);
});

test('the catalogue is paged, and needs a location', async () => {
  studio.options.maxPageSize = 2;
  const page = async (offset) =>
    (await mindbody(`sale/contracts?request.locationId=1&request.limit=200&request.offset=${offset}`)).body;
  expect((await page(0)).PaginationResponse).toMatchObject({ PageSize: 2, TotalResults: 3 });
  expect((await page(2)).Contracts).toMatchObject([{ Id: 103 }]);
  expect((await mindbody('sale/contracts?locationId=1')).status).toBe(400);
});

test('a row is terminated once, not before it starts, with either reply', async () => {
  const [first, second] = ['2030-01-01', '2031-01-01'].map((StartDate) =>
    studio.addContractRow(client, { StartDate }),
  );
  const { Contract } = (await terminate(first, '2030-06-01T02:00:00Z')).body;
  expect(Contract.TerminationDate).toBe('2030-06-01T00:00:00');
  expect((await terminate(first, '2030-06-02')).status).toBe(400);
  expect((await terminate(second, '2030-06-01')).status).toBe(400);
  studio.options.terminationReply = 'message';
  expect((await terminate(second, '2031-01-01')).body.Message).toMatch(
    new RegExp(`${second.Id}.*terminated successfully`),
  );
  expect(studio.terminations.map(({ date }) => date)).toEqual(['2030-06-01', '2031-01-01']);
});
