import { z } from 'zod';
import { clientView, findClient, type Handler, invalid, missing, Refusal, readBody } from './requests';
import type { Studio } from './studio';
import type { Client, NewClient } from './types';

const name = z.string().trim().min(1);
const newClient = z.looseObject({
  FirstName: name,
  LastName: name,
  Email: z.string().optional(),
  NewId: z.string().optional(),
});
const update = z.object({
  Client: z.looseObject({ Id: z.string().nullish(), UniqueId: z.int().nullish() }),
  CrossRegionalUpdate: z.boolean().default(true),
  NewId: z.string().optional(),
  Test: z.boolean().optional(),
});
const passwordReset = z.object({ UserEmail: name, UserFirstName: name, UserLastName: name });

/** Required names that are not themselves fields of the request. */
const fieldsBehind: Record<string, string[]> = {
  IsMale: ['Gender'],
  EmergContact: ['Name', 'Email', 'Phone', 'Relationship'].map((part) => `EmergencyContactInfo${part}`),
};

/** Instructions and ids in a request, which never become fields of the client. */
const notStored = /^([a-z].*|Id|UniqueId|NewId|SiteId|Test|LeadChannelId|ReactivateInactiveClient)$/;

function storedFields(body: object): object {
  return Object.fromEntries(Object.entries(body).filter(([field]) => !notStored.test(field)));
}

function refuseDuplicate({ directory, options }: Studio, person: NewClient): void {
  if (!options.refuseDuplicates || directory.withNameAndEmail(person).length === 0) return;
  const message =
    'A client with this first name, last name and email already exists: it would be a duplicate.';
  throw new Refusal(options.duplicateStatus, 'InvalidClientCreation', message);
}

function hideFromSearch({ searchableFrom, options }: Studio, client: Client): void {
  searchableFrom.set(client, options.now().getTime() + options.searchLagMs);
}

export const addClient: Handler = (studio, call) => {
  const { options } = studio;
  const body = readBody(newClient, call);
  if (body.Test) throw invalid('Test mode is not allowed for this endpoint.');
  const absent = options.requiredFields.filter((required) =>
    (fieldsBehind[required] ?? [required]).some((field) => String(body[field] ?? '').trim() === ''),
  );
  if (absent.length > 0) throw missing(absent.join(', '));
  refuseDuplicate(studio, body);
  const { FirstName, LastName, NewId } = body;
  const client = studio.addClient({
    SendAccountEmails: false,
    SendScheduleEmails: false,
    SendPromotionalEmails: false,
    ...storedFields(body),
    FirstName,
    LastName,
    Id: NewId,
  });
  hideFromSearch(studio, client);
  return { Client: clientView(client) };
};

export const updateClient: Handler = (studio, call) => {
  const { Client: given, CrossRegionalUpdate, NewId, Test } = readBody(update, call);
  if (CrossRegionalUpdate)
    throw invalid('CrossRegionalUpdate must be false: this site is not part of a region.');
  const client = findClient(
    studio,
    given.Id,
    studio.options.updateByUniqueId || !given.Id ? given.UniqueId : null,
  );
  const changes = {
    ...storedFields(given),
    // A fetched card is masked, so sending it back wipes the stored one.
    ...('ClientCreditCard' in given && { ClientCreditCard: null }),
    Id: NewId ?? client.Id,
    Active: true,
  };
  const updated = { ...client, ...changes };
  if (!studio.directory.withNameAndEmail(updated).includes(client)) refuseDuplicate(studio, updated);
  if (Test) return { Client: clientView(updated) };
  if (updated.Email !== client.Email) hideFromSearch(studio, client);
  studio.changeClient(client, changes);
  return { Client: clientView(client) };
};

/** Answers 200 whether or not anybody matched. */
export const sendPasswordReset: Handler = (studio, call) => {
  const {
    UserEmail: Email,
    UserFirstName: FirstName,
    UserLastName: LastName,
  } = readBody(passwordReset, call);
  for (const client of studio.directory.withNameAndEmail({ FirstName, LastName, Email })) {
    if (client.FirstName === FirstName && client.LastName === LastName) client.passwordResets += 1;
  }
  studio.changed();
  return {};
};
