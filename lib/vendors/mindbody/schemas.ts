import { z } from 'zod';
import { parseCents } from '@/lib/values/money';
import type { Client, Contract, ContractRow, Profile, Receipt } from './types';

const integer = z.union([
  z.int(),
  z
    .string()
    .regex(/^-?\d+$/)
    .transform(Number),
]);
const id = z.union([z.string().min(1), z.number()]).transform(String);
const text = z
  .string()
  .nullish()
  .transform((value) => value?.trim() ?? '');

// A charge is rounded up, so that a fraction of a cent is never taken for free.
const cents = z
  .union([
    z.number(),
    z
      .string()
      .refine((value) => parseCents(value) !== null)
      .transform((value) => (parseCents(value) ?? 0) / 100),
  ])
  .nullish()
  .transform((amount) => (amount ? Math.max(1, Math.round(Math.abs(amount) * 100)) : 0));

// Dates are site-local, so the day is read from the text and never converted. Year 1 is .NET for "none".
const day = z
  .string()
  .regex(/^(\d{4}-\d\d-\d\d|$)/)
  .nullish()
  .transform((value) => (value && !value.startsWith('0001') ? value.slice(0, 10) : null));

const clientFields = z.object({
  Id: id,
  UniqueId: integer.nullish(),
  FirstName: text,
  LastName: text,
  Email: text,
});

function toClient(row: z.output<typeof clientFields>): Client {
  return {
    id: row.Id,
    uniqueId: row.UniqueId ?? null,
    firstName: row.FirstName,
    lastName: row.LastName,
    email: row.Email,
  };
}

const client = clientFields.transform(toClient);

const profile = clientFields
  .extend({
    Active: z.boolean(),
    BirthDate: day.catch(null),
    CreationDate: day.catch(null),
    MobilePhone: text.catch(''),
    HomePhone: text.catch(''),
  })
  .transform(
    (row): Profile => ({
      ...toClient(row),
      active: row.Active,
      birthDate: row.BirthDate,
      phone: row.MobilePhone || row.HomePhone,
      createdOn: row.CreationDate,
    }),
  );

// A row with an error says nothing about its client.
const memberships = z
  .object({
    ClientId: id.nullish(),
    Memberships: z.array(z.object({ MembershipId: integer.nullish() })).nullish(),
    ErrorMessage: text,
  })
  .transform(({ ClientId, Memberships, ErrorMessage }) => ({
    clientId: ClientId ?? '',
    membershipIds: ErrorMessage ? [] : (Memberships ?? []).flatMap((row) => row.MembershipId ?? []),
  }));

const contractRow = z
  .object({
    Id: integer,
    ContractID: integer,
    StartDate: day,
    EndDate: day,
    TerminationDate: day,
    PayerClientId: id.nullish().catch(null),
    AutoRenewing: z.boolean().catch(false),
    AutopayStatus: text.catch(''),
  })
  .transform(
    (row): ContractRow => ({
      id: row.Id,
      contractId: row.ContractID,
      startDate: row.StartDate,
      endDate: row.EndDate,
      terminationDate: row.TerminationDate,
      renews: row.AutoRenewing && row.AutopayStatus === 'Active',
      payerId: row.PayerClientId && row.PayerClientId !== '0' ? row.PayerClientId : undefined,
    }),
  );

const contract = z
  .object({
    Id: integer,
    Name: text,
    FirstPaymentAmountTotal: cents,
    RecurringPaymentAmountTotal: cents,
    TotalContractAmountTotal: cents,
    PromoPaymentAmountTotal: cents,
    DepositAmount: cents,
    ActionUponCompletionOfAutopays: text.catch(''),
    AssignsMembershipId: integer.nullish().catch(null),
  })
  .transform(
    ({ Id, Name, ActionUponCompletionOfAutopays, AssignsMembershipId, ...charges }): Contract => ({
      id: Id,
      name: Name,
      priceCents: Math.max(...Object.values(charges)),
      expires: ActionUponCompletionOfAutopays === 'ContractExpires',
      membershipId: AssignsMembershipId || null,
    }),
  );

export type Page<Row> = { rows: Row[]; total: number | null };

/** A list under one of `keys`. A reply with none of them is an unknown shape, never "no rows". */
function page<Row>(row: z.ZodType<Row>, ...keys: string[]): z.ZodType<Page<Row>> {
  const pagination = z.object({ TotalResults: integer.nullish() }).nullish();
  return z
    .record(z.string(), z.unknown())
    .transform((body): unknown => ({
      rows: keys.map((key) => body[key]).find(Array.isArray),
      pagination: body.PaginationResponse,
    }))
    .pipe(z.object({ rows: z.array(row, `expected a list under ${keys.join(' or ')}`), pagination }))
    .transform((parsed) => ({ rows: parsed.rows, total: parsed.pagination?.TotalResults ?? null }));
}

export const duplicatesPage = page(client, 'ClientDuplicates', 'Clients', 'Duplicates');
export const profilesPage = page(profile, 'Clients');
export const membershipsPage = page(memberships, 'ClientMemberships');
export const cataloguePage = page(contract, 'Contracts');
export const contractRowsPage = page(contractRow, 'Contracts');
export const sitesPage = page(z.object({ Id: id, TimeZone: text }), 'Sites');

export const errorReply = z.object({ Error: z.object({ Message: text, Code: text }) });

export const tokenReply = z
  .object({
    AccessToken: z.string().min(1),
    // UTC, with or without a Z.
    Expires: z
      .string()
      .transform((time) => Date.parse(/(Z|[+-]\d\d:\d\d)$/.test(time) ? time : `${time}Z`))
      .pipe(z.number()),
    User: z.object({ Id: integer }).nullish().catch(null),
  })
  .transform((reply) => ({
    token: reply.AccessToken,
    expiresAt: reply.Expires,
    staffId: reply.User?.Id ?? null,
  }));

export const requiredFieldsReply = z
  .object({ RequiredClientFields: z.array(z.string()) })
  .transform((reply) => reply.RequiredClientFields);

export const clientReply = z.object({ Client: client }).transform((reply) => reply.Client);

export const profileReply = z.object({ Client: profile }).transform((reply) => reply.Client);

export const activationReply = z
  .object({ ActivationCode: text, ActivationLink: z.url({ protocol: /^https?$/ }) })
  .transform((reply) => ({ code: reply.ActivationCode, link: reply.ActivationLink }));

export const permissionsReply = z
  .object({ UserGroup: z.object({ AllowedPermissions: z.array(z.string()) }) })
  .transform((reply) => reply.UserGroup.AllowedPermissions);

const purchaseFields = z.object({
  ClientContractId: integer.nullish(),
  Totals: z.object({ Total: cents }).nullish(),
  PaymentProcessingFailures: z.array(z.object({ Type: text, Message: text })).nullish(),
});

function toReceipt(reply: z.output<typeof purchaseFields>): Receipt {
  return {
    rowId: reply.ClientContractId || null,
    totalCents: reply.Totals?.Total ?? 0,
    paymentFailures: reply.PaymentProcessingFailures?.map((failure) => failure.Message || failure.Type) ?? [],
  };
}

export const rehearsalReply = purchaseFields.transform(toReceipt);

export const purchaseReply = rehearsalReply.refine(
  (receipt) => receipt.rowId !== null || receipt.paymentFailures.length > 0,
  'expected ClientContractId',
);

/** Whether the reply confirms that this row ends by this date, in either of Mindbody's two forms. */
export function terminationReply(rowId: number, date: string): z.ZodType<boolean> {
  const asRow = z.object({
    Contract: z.object({
      Id: integer.refine((id) => id === rowId),
      TerminationDate: day.refine((ends) => ends !== null && ends <= date),
    }),
  });
  const asMessage = z.object({
    Message: z
      .string()
      .regex(/terminated successfully/i)
      .regex(new RegExp(`(?<!\\d)${rowId}(?!\\d)`)),
  });
  return z.unknown().transform((body) => asRow.safeParse(body).success || asMessage.safeParse(body).success);
}

/** The reply to a password reset has no documented content. */
export const acknowledgement = z.unknown();
