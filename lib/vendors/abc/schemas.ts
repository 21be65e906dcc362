import { z } from 'zod';
import { parseCents } from '@/lib/values/money';
import { normalizeEmail, readableName } from '@/lib/values/text';
import type { Amount, Member } from './member';

// One odd field must not fail a page of members, so only the id is required.
const text = z
  .union([z.string(), z.number(), z.boolean()])
  .transform((value) => String(value).trim() || undefined)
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
});

const agreement = z
  .object({
    isPrimaryMember: text,
    term: text,
    paymentFrequency: text,
    nextDueAmount: amount,
    downPayment: amount,
    paymentPlan: text,
    membershipType: text,
    membershipTypeAbcCode: text,
  })
  .transform(({ isPrimaryMember, nextDueAmount, downPayment, membershipTypeAbcCode, ...plan }) => ({
    ...plan,
    isPrimaryMember: isPrimaryMember?.toLowerCase() === 'true',
    nextDueCents: nextDueAmount,
    downPaymentCents: downPayment,
    membershipTypeCode: membershipTypeAbcCode,
  }));

const member = z
  .object({
    memberId: z.union([z.string().trim().min(1), z.number()]),
    personal: personal.catch({}),
    agreement: agreement.nullable().catch(null),
  })
  .transform(({ memberId, personal: person, agreement }): Member => {
    const { primaryPhone, mobilePhone, countryCode, memberStatus, joinStatus, ...same } = person;
    return {
      ...same,
      id: String(memberId),
      firstName: person.firstName && readableName(person.firstName),
      lastName: person.lastName && readableName(person.lastName),
      email: person.email && normalizeEmail(person.email),
      phone: mobilePhone ?? primaryPhone,
      birthDate: /^\d{4}-\d\d-\d\d/.exec(person.birthDate ?? '')?.[0],
      gender: person.gender === 'Male' || person.gender === 'Female' ? person.gender : undefined,
      country: countryCode,
      isActive: person.isActive?.toLowerCase() !== 'false',
      isProspect: joinStatus?.toLowerCase() === 'prospect',
      status: memberStatus,
      agreement,
    };
  });

export const envelope = z.object({
  status: z.object({ message: text, count: text, nextPage: text }).optional(),
});

export const memberPage = envelope.extend({ members: z.array(member).nullish() });
