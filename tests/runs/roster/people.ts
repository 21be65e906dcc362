/** Adds this many qualifying members to the sandbox's ABC. `change` gives one of them other fields. */
export function addCrowd({ abc }, count, { club = '1001', change = () => ({}) } = {}) {
  return Array.from({ length: count }, (_, n) =>
    abc.addMember({
      club,
      email: `m${n}.${club}@example.com`,
      firstName: `M${n}`,
      lastName: 'Crowd',
      // With one name and birth date, two clubs' crowds could be the same people.
      personal: { birthDate: `198${club.at(-1)}-04-12` },
      ...change(n),
    }),
  );
}

export const LOW_PLAN = { agreement: { nextDueAmount: '19.99' } };

/** Holds every call to a Mindbody endpoint that `match` accepts, until `open()`. */
export function holdCalls({ faults }, endpoint, match) {
  const { promise, resolve } = Promise.withResolvers();
  const fault = faults.add({ vendor: 'mindbody', endpoint, match, onHit: () => promise });
  return { hits: () => fault.hits, open: resolve };
}

/** The email of each purchase's client, sorted. */
export function buyers({ mindbody }) {
  const emails = new Map(mindbody.clients.map(({ UniqueId, Email }) => [UniqueId, Email]));
  return mindbody.purchases.map(({ clientUniqueId }) => emails.get(clientUniqueId)).sort();
}

export const emailsOf = (members) => members.map(({ personal }) => personal.email).sort();

/** The people in tests/fixtures/rosters, but for Morgan Monthly. Zoë's plan is too low. */
export function addFixturePeople({ abc }) {
  const family = { email: 'pena.family@example.com', lastName: 'PEÑA' };
  abc.addMember({ ...family, firstName: 'RENÉ' });
  abc.addMember({ ...family, firstName: 'ZOË', ...LOW_PLAN });
  abc.addMember({ club: '1002', email: 'robin@example.com', firstName: 'Robin', lastName: '=2*3' });
}
