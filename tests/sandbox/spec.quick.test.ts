import { describe, expect, test } from 'vitest';
import { ann, annQuery, card, sandboxForFile } from './callers';
import { hasSpec, specEndpoints, specFaults } from './spec-check';

const { sandbox, mindbody } = await sandboxForFile();

describe.skipIf(!hasSpec)("Mindbody's specification", () => {
  test('every endpoint takes and gives what it names', async () => {
    const { MBO_USERNAME: Username, MBO_PASSWORD: Password, MBO_SITE_ID } = sandbox.env;
    await mindbody('usertoken/issue', { Username, Password });
    sandbox.mindbody.changeContract(101, { AssignsMembershipId: 7 });
    const added = await mindbody('client/addclient', {
      ...ann,
      BirthDate: '1990-04-12T00:00:00',
      NewId: 'A1',
    });
    const { Id, UniqueId } = added.body.Client;
    await mindbody('client/updateclient', { Client: { Id, Active: true }, CrossRegionalUpdate: false });
    const order = { UniqueClientId: UniqueId, ContractId: 101, LocationId: 1, CreditCardInfo: card };
    const { ClientContractId } = (await mindbody('sale/purchasecontract', order)).body;
    sandbox.mindbody.options.paymentFailure = true;
    await mindbody('sale/purchasecontract', order);
    await mindbody('client/terminatecontract', {
      ClientId: Id,
      ClientContractId,
      TerminationDate: '2099-01-01',
    });
    await mindbody('client/sendpasswordresetemail', {
      UserEmail: ann.Email,
      UserFirstName: 'Ann',
      UserLastName: 'Example',
    });
    for (const path of [
      `client/clientcompleteinfo?request.clientId=${Id}&request.uniqueClientId=${UniqueId}`,
      `client/clientcontracts?request.clientId=${Id}`,
      `client/clientduplicates?${annQuery}`,
      `client/clients?request.uniqueIds=${UniqueId}&request.includeInactive=true`,
      'client/requiredclientfields',
      'sale/contracts?request.locationId=1',
      `site/sites?request.siteIds=${MBO_SITE_ID}`,
      'site/locations',
      'site/genders',
      'site/activationcode',
      'staff/staffpermissions?request.staffId=1',
      `client/activeclientsmemberships?request.clientIds=${Id}&request.clientIds=nobody`,
    ]) {
      await mindbody(path);
    }

    const { list } = sandbox.calls;
    expect(new Set(list.map((call) => call.endpoint))).toEqual(new Set(specEndpoints));
    expect(list.filter((call) => call.status !== 200)).toEqual([]);
    expect(list.flatMap(specFaults)).toEqual([]);
  });

  test.each([
    ['client/clients?searchText=ann', undefined, 'searchText'],
    ['client/clients?request.limit=many', undefined, 'must be integer'],
    ['sale/contracts', undefined, 'request.locationId'],
    ['client/addclient', { ...ann, Phone: '1' }, 'Phone'],
    ['client/addclient', { ...ann, BirthDate: '4/12/1990' }, 'date-time'],
    ['sale/purchasecontract', { ContractId: 101, CreditCardInfo: { Number: '1' } }, 'Number'],
    ['client/nothing', undefined, 'not in the specification'],
  ])('the checker notices a wrong request to %s', async (path, body, fault) => {
    await mindbody(path, body);
    expect(specFaults(sandbox.calls.list[0]).join()).toContain(fault);
  });

  test('the checker notices a wrong reply', async () => {
    sandbox.mindbody.catalogue[0].Price = 0;
    await mindbody('sale/contracts?request.locationId=1');
    expect(specFaults(sandbox.calls.list[0])).toEqual([
      expect.stringMatching(/reply\/Contracts\/0 .* Price/),
    ]);
  });
});
