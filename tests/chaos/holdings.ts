export const STANDARD = 101;
export const PAID_CONTRACT = 102;
export const TOP = 150;

const day = (date) => date?.slice(0, 10);
export const plainName = (name) =>
  name
    .normalize('NFD')
    .replace(/[^a-z]/gi, '')
    .toLowerCase();

/** Goes by the birth date, which is each person's own. Only twins, and minors in a large run, need the name too. */
function owns(person, client) {
  if (day(client.BirthDate) !== person.birthDate || person.unfindable.includes(client)) return false;
  if (person.household.kind === 'twins') return plainName(client.FirstName) === plainName(person.firstName);
  return person.bar !== 'minor' || person.emails.includes(client.Email);
}

export const clientsOf = (person, { mindbody }) => mindbody.clients.filter((client) => owns(person, client));

const coversFrom = (row, date) => day(row.EndDate) >= date && !(day(row.TerminationDate) <= date);

/** The rows of a free contract that cover today or a later day. */
export function liveRows(client, today) {
  return client.contracts.filter(
    (row) => row.ContractID !== PAID_CONTRACT && coversFrom(row, [today, day(row.StartDate)].sort()[1]),
  );
}

/** The contract id of each row that covers today, or else the first day that any does. */
export function contractsHeld(clients, today) {
  const rows = clients.flatMap((client) => liveRows(client, today));
  const firstDay = rows.map((row) => day(row.StartDate)).sort()[0];
  return rows.filter((row) => day(row.StartDate) <= [today, firstDay].sort()[1]).map((row) => row.ContractID);
}
