import { createHash } from 'node:crypto';

const KINDS = [
  ...Array(10).fill('new'),
  'low plan',
  'low plan',
  'known',
  'inactive',
  'holder',
  'two clubs',
  'relative',
];

const kindOf = (n, seed) =>
  KINDS[createHash('sha256').update(`${seed} ${n}`).digest().readUInt32BE() % KINDS.length];

/** Puts `count` people in the sandbox, and returns each with the submissions that they will make at once. */
export function addPeople({ abc, mindbody }, count, seed) {
  const people = [];
  for (let n = 0; n < count; n++) {
    const kind = kindOf(n, seed);
    const relative = kind === 'relative' ? people.at(-1) : undefined;
    const person = {
      kind,
      firstName: `Sample${n}`,
      lastName: 'Chaos',
      email: relative?.email ?? `sample${n}@example.com`,
      eligible: kind !== 'low plan',
      // Everyone presses the button twice.
      clubs: kind === 'two clubs' ? ['1001', '1002'] : ['1001', '1001'],
    };
    const { firstName, lastName, email } = person;
    const agreement = person.eligible ? {} : { nextDueAmount: '19.99' };
    for (const club of new Set(person.clubs)) abc.addMember({ club, email, firstName, lastName, agreement });

    if (['known', 'inactive', 'holder'].includes(kind)) {
      const fields = { FirstName: firstName, LastName: lastName, Email: email, Active: kind !== 'inactive' };
      const client = mindbody.addClient(fields);
      if (kind === 'holder') mindbody.addContractRow(client);
    }
    people.push(person);
  }
  return people;
}

/** What went wrong for these people, counted in the sandbox's own state. */
export function countHarm({ mindbody }, people) {
  const clientsByName = Map.groupBy(mindbody.clients, (client) => client.FirstName.toLowerCase());
  const purchasesByClient = Map.groupBy(mindbody.purchases, (purchase) => purchase.clientUniqueId);
  const harm = { notEnrolled: 0, wronglyEnrolled: 0, secondClients: 0, secondPurchases: 0 };

  for (const { kind, firstName, eligible } of people) {
    const clients = clientsByName.get(firstName.toLowerCase()) ?? [];
    const contracts =
      clients.flatMap((client) => purchasesByClient.get(client.UniqueId) ?? []).length +
      Number(kind === 'holder');
    if (eligible && !(contracts > 0 && clients.some((client) => client.Active))) harm.notEnrolled += 1;
    if (!eligible && clients.length > 0) harm.wronglyEnrolled += 1;
    harm.secondClients += Math.max(0, clients.length - 1);
    harm.secondPurchases += Math.max(0, contracts - 1);
  }
  return { ...harm, terminations: mindbody.terminations.length };
}
