import { queryValue, queryValues } from '../http/query';
import type { Call } from '../http/types';
import { membershipsOf } from './memberships';
import { clientView, findClient, type Handler, missing, paged, rowView } from './requests';
import { isFuture } from './rows';
import type { Studio } from './studio';
import type { Client } from './types';

function clientAskedFor(studio: Studio, call: Call): Client {
  const id = queryValue(call, 'request.clientId');
  return findClient(
    studio,
    id,
    studio.options.uniqueIdWins || !id ? queryValue(call, 'request.uniqueClientId') : null,
  );
}

function alike({ clients, directory, options }: Studio, text: string): readonly Client[] {
  if (text.includes('@') && options.searchMatch === 'exact') return directory.withEmail(text);
  if (text.includes('@') && options.searchMatch === 'alike') return directory.withEmailLike(text);
  return clients.filter(({ FirstName, LastName, Email }) =>
    `${FirstName} ${LastName} ${Email}`.toLowerCase().includes(text.toLowerCase()),
  );
}

function searchText(studio: Studio, text: string): readonly Client[] {
  const now = studio.options.now().getTime();
  return alike(studio, text).filter((client) => (studio.searchableFrom.get(client) ?? now) <= now);
}

function search(studio: Studio, call: Call): readonly Client[] {
  const { directory } = studio;
  const uniqueIds = queryValues(call, 'request.uniqueIds');
  const ids = ['request.clientIDs', 'request.clientIds'].flatMap((name) => queryValues(call, name));
  const text = queryValue(call, 'request.searchText');
  if (uniqueIds.length > 0) return uniqueIds.flatMap((id) => directory.withUniqueId(Number(id)) ?? []);
  if (ids.length > 0) return ids.flatMap((id) => directory.withId(id));
  return text ? searchText(studio, text) : studio.clients;
}

export const listClients: Handler = (studio, call) => {
  const includeInactive = queryValue(call, 'request.includeInactive') === 'true';
  const found = call.headers.authorization ? search(studio, call) : [];
  const shown = includeInactive ? found : found.filter((client) => client.Active);
  return paged(studio, call, 'Clients', shown, clientView);
};

export const listDuplicates: Handler = (studio, call) => {
  const { directory, options } = studio;
  const person = {
    FirstName: queryValue(call, 'request.firstName'),
    LastName: queryValue(call, 'request.lastName'),
    Email: queryValue(call, 'request.email'),
  };
  if (!person.FirstName || !person.LastName || !person.Email) throw missing('FirstName, LastName, Email');
  const matches =
    options.duplicatesMatch === 'name' ? directory.withName(person) : directory.withNameAndEmail(person);
  const shown = call.headers.authorization ? matches : [];
  return paged(
    studio,
    call,
    options.duplicatesKey,
    shown,
    ({ Id, UniqueId, FirstName, LastName, Email }) => ({
      Id,
      UniqueId,
      FirstName,
      LastName,
      Email,
    }),
  );
};

export const completeInfo: Handler = (studio, call) => {
  const client = clientAskedFor(studio, call);
  const omits = studio.options.completeInfoOmits;
  const rows = client.contracts
    .filter((row) => !(omits.includes('future') && isFuture(row, studio.today())))
    .filter((row) => !(omits.includes('terminated') && row.TerminationDate));
  return {
    Client: clientView(client),
    ClientContracts: rows.map((row) => rowView(studio, client, row)),
    ClientServices: [],
    ClientMemberships: membershipsOf(studio, client),
    ClientArrivals: [],
  };
};

export const listClientContracts: Handler = (studio, call) => {
  const client = clientAskedFor(studio, call);
  return paged(studio, call, 'Contracts', client.contracts, (row) => rowView(studio, client, row));
};

export const listRequiredFields: Handler = ({ options }) => ({
  RequiredClientFields: [...options.requiredFields],
});
