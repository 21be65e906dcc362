import { queryValue, queryValues } from '../http/query';
import type { Call } from '../http/types';
import { clientView, findClient, type Handler, missing, paged } from './requests';
import type { Studio } from './studio';
import type { Client } from './types';

function clientAskedFor(studio: Studio, call: Call): Client {
  return findClient(studio, queryValue(call, 'request.clientId'), queryValue(call, 'request.uniqueClientId'));
}

function searchText(studio: Studio, text: string): readonly Client[] {
  const now = studio.options.now().getTime();
  const holders = studio.directory.withEmail(text);
  const mentions = ({ FirstName, LastName, Email }: Client): boolean =>
    `${FirstName} ${LastName} ${Email}`.toLowerCase().includes(text.toLowerCase());
  const alike = holders.length > 0 ? holders : studio.clients.filter(mentions);
  return alike.filter((client) => (studio.searchableFrom.get(client) ?? now) <= now);
}

function search(studio: Studio, call: Call): readonly Client[] {
  const { directory } = studio;
  const uniqueIds = queryValues(call, 'request.uniqueIds');
  const ids = queryValues(call, 'request.clientIDs');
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
  return {
    Client: clientView(client),
    ClientContracts: client.contracts.map((row) => ({ ...row })),
    ClientServices: [],
    ClientMemberships: [],
    ClientArrivals: [],
  };
};

export const listClientContracts: Handler = (studio, call) =>
  paged(studio, call, 'Contracts', clientAskedFor(studio, call).contracts);

export const listRequiredFields: Handler = ({ options }) => ({
  RequiredClientFields: [...options.requiredFields],
});
