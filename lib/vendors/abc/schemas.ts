import { z } from 'zod';
import { parseCents } from '@/lib/values/money';
import { normalizeEmail, readableName, storable } from '@/lib/values/text';
import type { Amount, Member } from './member';

// One odd field must not fail a page of members, so only the id is required.
const text = z
  .union([z.string(), z.number(), z.boolean()])
  .transform((value) => storable(String(value)).trim() || undefined)
  .optional()
  .catch(undefined);

const amount = z
  .unknown()
  .optional()
  .transform((value): Amount => {
    if (value === undefined || value === null) return null;
    if (typeof value !== 'string' && typeof value !== 'number') return 'unreadable';
    return String(value).trim() === '' ? null : (parseCents(String(value)) ?? 'unreadable');
  });

const flags = z.record(z.string(), text).catch({});
const sharing = z.object({ marketingPreferences: flags, memberDataFlags: flags }).optional().catch(undefined);

function hasFlag(all: z.output<typeof flags> = {}, prefix: string): boolean {
  return Object.entries(all).some(
    ([name, value]) => name.startsWith(prefix) && value?.toLowerCase() === 'true',
  );
}

const personal = z.object({
  firstName: text,
  lastName: text,
  email: text,
  primaryPhone: text,
  mobilePhone: text,
  birthDate: text,
  gender: text,
  addressLine1: text,
  addressLine2: text,
  city: text,
  state: text,
  postalCode: text,
  countryCode: text,
  emergencyContactName: text,
  emergencyPhone: text,
  isActive: text,
  memberStatus: text,
  joinStatus: text,
  barcode: text,
  dataSharingPreferences: sharing,
});

const agreement = z
  .object({
    agreementNumber: text,
    isPrimaryMember: text,
    term: text,
    paymentFrequency: text,
    nextDueAmount: amount,
    downPayment: amount,
    paymentPlan: text,
    membershipType: text,
    membershipTypeAbcCode: text,
  })
  .transform(
    ({ agreementNumber, isPrimaryMember, nextDueAmount, downPayment, membershipTypeAbcCode, ...plan }) => ({
      ...plan,
      number: agreementNumber,
      isPrimaryMember: isPrimaryMember?.toLowerCase() === 'true',
      nextDueCents: nextDueAmount,
      downPaymentCents: downPayment,
      membershipTypeCode: membershipTypeAbcCode,
    }),
  );

const member = z
  .object({
    memberId: z.union([z.string().trim().min(1), z.number()]),
    personal: personal.catch({}),
    dataSharingPreferences: sharing,
    agreement: agreement.nullable().catch(null),
  })
  .transform(({ memberId, personal: person, agreement, ...row }): Omit<Member, 'club'> => {
    const {
      primaryPhone,
      mobilePhone,
      countryCode,
      memberStatus,
      joinStatus,
      dataSharingPreferences,
      ...same
    } = person;
    const { marketingPreferences, memberDataFlags } =
      dataSharingPreferences ?? row.dataSharingPreferences ?? {};
    const refusesEmail = marketingPreferences?.email?.toLowerCase() === 'false';
    return {
      ...same,
      id: String(memberId),
      firstName: person.firstName && readableName(person.firstName),
      lastName: person.lastName && readableName(person.lastName),
      email: person.email && normalizeEmail(person.email),
      phone: mobilePhone ?? primaryPhone,
      otherPhone: mobilePhone && primaryPhone,
      birthDate: /^\d{4}-\d\d-\d\d/.exec(person.birthDate ?? '')?.[0],
      gender: person.gender === 'Male' || person.gender === 'Female' ? person.gender : undefined,
      country: countryCode,
      isActive: person.isActive?.toLowerCase() !== 'false',
      isProspect: joinStatus?.toLowerCase() === 'prospect',
      status: memberStatus,
      optedOut: refusesEmail || hasFlag(memberDataFlags, 'optOut') || undefined,
      flaggedForDeletion: hasFlag(memberDataFlags, 'delete') || undefined,
      agreement,
    };
  });

export const envelope = z.object({
  status: z.object({ message: text, count: text, nextPage: text }).optional(),
});

export const memberPage = envelope.extend({ members: z.array(member).nullish() });

export const clubReply = z
  .object({ club: z.object({ name: text, timeZone: text }) })
  .transform(({ club }) => club);
