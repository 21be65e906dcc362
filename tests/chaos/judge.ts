import { clientsOf, contractsHeld, PAID_CONTRACT } from './holdings';
import { DAYS_A_MONTH, dueOf, mayApproach, mustBeFound, rankOf } from './truth';

/** Each is true of a person whom the bridge has wronged. */
const HARMS = {
  notEnrolled: ({ person, due, held, clients, excused }) =>
    person.promised && due && !excused && !(held.length > 0 && clients.some((client) => client.Active)),
  wrongPlan: ({ due, held, excused, noticeOver }) =>
    due && !excused && held.some((id) => rankOf(id) < rankOf(due) || (id !== due && noticeOver)),
  notEnded: ({ due, held, excused, noticeOver }) => due === null && held.length > 0 && noticeOver && !excused,
  wronglyEnrolled: ({ welcome, bought, added }) => (bought.length > 0 || added) && !welcome,
  // Ending a row that has not begun is how the bridge clears a phantom.
  wronglyEnded: ({ due, ended }) => ended.some((id) => due === undefined || id === due),
  endedEarly: ({ due, ended, noticeRunning }) =>
    noticeRunning && ended.some((id) => rankOf(id) > rankOf(due)),
  noNotice: ({ person, held, mail, excused, world }) =>
    world.graceDays > 0 &&
    person.fell?.first === world.month &&
    held.length > 0 &&
    !excused &&
    mail.length === 0,
  secondClients: ({ clients }) => clients.length > 1,
  secondPurchases: ({ held, bought }) => held.length > 1 || new Set(bought).size < bought.length,
  paidContractTouched: ({ clients }) =>
    clients.some(({ contracts }) =>
      contracts.some((row) => row.ContractID === PAID_CONTRACT && row.TerminationDate),
    ),
  listedWithoutCause: ({ person, listed }) =>
    listed && !person.household.doubt && person.standing !== 'frozen',
  notInvited: ({ person, world }) =>
    world.mode === 'invite' &&
    person.begins &&
    mayApproach(person, world) &&
    !person.welcome &&
    !person.household.doubt &&
    person.invitedIn !== world.month,
  // One invitation, and one reminder.
  wronglyInvited: ({ person, world }) =>
    person.invitedIn === world.month && (!person.invitable || person.invitations > 2),
};

export const HARM_NAMES = Object.keys(HARMS);

/** Looks at the sandbox after each sweep, and remembers whom the bridge wronged and whom it listed. */
export function startJudging({ mindbody, mailbox }) {
  const wronged = Object.fromEntries(HARM_NAMES.map((name) => [name, new Map()]));
  const everListed = new Set();
  const missed = new Set();
  const seen = { purchases: 0, terminations: 0, mail: 0 };

  function judge(people, world, listings) {
    const today = mindbody.today();
    const byClient = (writes) => Map.groupBy(writes, (write) => write.clientUniqueId);
    const purchases = byClient(mindbody.purchases.slice(seen.purchases));
    const terminations = byClient(mindbody.terminations.slice(seen.terminations));
    const mailTo = Map.groupBy(mailbox.messages.slice(seen.mail), ({ to }) => to[0]);
    const byBirth = Map.groupBy(mindbody.clients, (client) => client.BirthDate?.slice(0, 10));
    const reasonFor = (person) => person.memberIds.map((id) => listings.get(id)).find(Boolean);

    for (const person of people) {
      const theirs = () => clientsOf(person, { mindbody: { clients: byBirth.get(person.birthDate) ?? [] } });
      if (theirs().length > 1 && person.lastHeldIn === undefined) {
        person.unfindable = (person.ownClients ?? []).filter((client) => !mustBeFound(client, person, world));
        if (person.unfindable.length > 0) missed.add(person);
      }
      const clients = theirs();
      const writes = (index) => clients.flatMap(({ UniqueId }) => index.get(UniqueId) ?? []);
      const rows = clients.flatMap(({ contracts }) => contracts);
      const since = (month) => (world.month - month) * DAYS_A_MONTH;
      const { household, fell } = person;
      // The form cannot tell two of one name and email apart, so asking for or listing either stands for both.
      const asOne = household.kind === 'parent and child of one name' ? household.people : [person];
      const facts = {
        person,
        world,
        clients,
        due: dueOf(person, world),
        held: contractsHeld(clients, today),
        added: !person.hadClient && clients.some((client) => !person.ownClients?.includes(client)),
        bought: writes(purchases).map(({ contractId }) => contractId),
        ended: writes(terminations)
          .map(({ rowId }) => rows.find(({ Id }) => Id === rowId))
          .filter((row) => row.StartDate.slice(0, 10) <= today)
          .map((row) => row.ContractID),
        mail: person.emails.flatMap((email) => mailTo.get(email) ?? []),
        listed: reasonFor(person),
        welcome: asOne.some(({ welcome }) => welcome),
        excused: asOne.some(reasonFor),
        noticeRunning: fell && since(fell.first) < world.graceDays,
        noticeOver: !fell || since(fell.last) >= world.graceDays,
      };
      if (facts.listed) everListed.add(person);
      for (const [name, applies] of Object.entries(HARMS))
        if (applies(facts) && !wronged[name].has(person)) wronged[name].set(person, describe(name, facts));
      Object.assign(person, { held: facts.held, hadClient: clients.length > 0 });
      if (facts.held.length === 0) continue;
      person.lastHeldIn = world.month;
      person.promised ||= Boolean(facts.due && person.welcome);
    }
    Object.assign(seen, {
      purchases: mindbody.purchases.length,
      terminations: mindbody.terminations.length,
      mail: mailbox.messages.length,
    });
  }

  return {
    judge,
    harm: () => Object.fromEntries(HARM_NAMES.map((name) => [name, wronged[name].size])),
    stories: () => HARM_NAMES.flatMap((name) => [...wronged[name].values()].slice(0, 10)),
    listed: () => everListed.size,
    missed: () => missed.size,
  };
}

function describe(harm, { person, world, clients, listed }) {
  const dates = (row) =>
    [row.StartDate, row.EndDate, row.TerminationDate].map((date) => date?.slice(0, 10) ?? '-');
  return [
    `${harm} in month ${world.month}: ${person.firstName} ${person.lastName} <${person.email}>, ${person.household.kind}, bar: ${person.bar}`,
    person.story.join('; '),
    ...clients.map(
      ({ Id, FirstName, LastName, Email, Active, contracts }) =>
        `client ${Id} ${FirstName} ${LastName} <${Email}>${Active ? '' : ' inactive'}: ${contracts.map((row) => `${row.ContractID} ${dates(row).join(' ')}`).join(', ')}`,
    ),
    ...(listed ? [`listed: ${listed}`] : []),
  ].join('\n    ');
}
