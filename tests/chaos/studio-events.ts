import { clientsOf, liveRows, PAID_CONTRACT, STANDARD } from './holdings';

function addOwnClient(person, { mindbody }, changes = {}) {
  const { firstName: FirstName, lastName: LastName, email: Email, birthDate: BirthDate } = person;
  const client = mindbody.addClient({ FirstName, LastName, Email, BirthDate, ...changes });
  person.ownClients = [...(person.ownClients ?? []), client];
  return client;
}

/** How the studio may know someone before they join the gym. */
export const PASTS = {
  'is new to the studio': { weight: 14, act() {} },
  'is known to the studio': { weight: 2, act: (person, sandbox) => addOwnClient(person, sandbox) },
  'has an inactive client': {
    weight: 1,
    act: (person, sandbox) => addOwnClient(person, sandbox, { Active: false }),
  },
  'pays for a contract': {
    weight: 1,
    act: (person, sandbox) =>
      sandbox.mindbody.addContractRow(addOwnClient(person, sandbox), { ContractID: PAID_CONTRACT }),
  },
  'was given the contract by hand': {
    weight: 1,
    when: (person) => person.standing === 'standard',
    act(person, sandbox) {
      sandbox.mindbody.addContractRow(addOwnClient(person, sandbox), { ContractID: STANDARD });
      person.mustAsk = true;
    },
  },
  'is known to the studio by a nickname': {
    weight: 3,
    odd: true,
    when: (person) => person.household.kind === 'single',
    act: (person, sandbox) => addOwnClient(person, sandbox, { FirstName: person.nickname }),
  },
};

const toHolder = (weight, odd, act) => ({
  weight,
  odd,
  when: (person) => person.held?.length > 0 && person.household.kind !== 'parent and child of one name',
  act: (person, sandbox) => act(sandbox.mindbody, clientsOf(person, sandbox)[0], person, sandbox),
});
const toRows = (method) => (mindbody, client) => {
  for (const row of liveRows(client, mindbody.today())) mindbody[method](row);
};

/** What the studio's staff can do to someone who holds a contract. */
export const STUDIO_EVENTS = {
  'is renumbered': toHolder(1, false, (mindbody, client, { n, story }) =>
    mindbody.renumberClient(client, `R${n}x${story.length}`),
  ),
  'is merged into a client of their own making': toHolder(2, true, (mindbody, client, person, sandbox) =>
    mindbody.mergeClient(client, addOwnClient(person, sandbox)),
  ),
  'is suspended': toHolder(1, false, (mindbody, client) =>
    mindbody.suspendRow(liveRows(client, mindbody.today())[0] ?? {}),
  ),
  'is ended by the studio': toHolder(2, true, toRows('endRow')),
  'has their rows deleted': toHolder(2, true, toRows('deleteRow')),
  'is deactivated': toHolder(2, true, (mindbody, client) => mindbody.deactivateClient(client)),
};
