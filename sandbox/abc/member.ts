import { createHash } from 'node:crypto';

export type Fields = Record<string, string | number | boolean>;
/** A field given as undefined, null or '' is left out, as ABC leaves out empty fields. */
export type FieldChanges = Record<string, Fields[string] | null | undefined>;

export const sharingFlags = [
  'email',
  'deleteCcpa',
  'deleteGdpr',
  'deleteOther',
  'optOutCcpa',
  'optOutGdpr',
  'optOutOther',
] as const;
/** `email` is the marketing preference: false opts out. */
export type Sharing = Partial<Record<(typeof sharingFlags)[number], boolean>>;

export type MemberChanges = {
  sharing?: Sharing;
  personal?: FieldChanges;
  /** Null for a member with no agreement. */
  agreement?: FieldChanges | null;
};

export interface NewMember extends MemberChanges {
  club?: string;
  email?: string;
  firstName?: string;
  lastName?: string;
  memberId?: string;
}

export type Member = {
  memberId: string;
  club: string;
  personal: Fields;
  agreement: Fields | null;
  sharing?: Sharing;
};

export const cancellation: MemberChanges = {
  personal: { isActive: 'false', memberStatus: 'Cancelled' },
  agreement: { nextDueAmount: '0.00' },
};

function merge(fields: FieldChanges | null, changes: FieldChanges = {}): Fields {
  const entries = Object.entries({ ...fields, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => (value ?? '') !== '')) as Fields;
}

export function applyChanges(member: Member, { personal, agreement, sharing }: MemberChanges): void {
  if (sharing) member.sharing = { ...member.sharing, ...sharing };
  member.personal = merge(member.personal, personal);
  if (agreement !== undefined) member.agreement = agreement && merge(member.agreement, agreement);
}

function birthDateFor(email = ''): string {
  const days = createHash('sha256').update(email).digest().readUInt16BE() % 9000;
  return new Date(Date.UTC(1970, 0, 1 + days)).toISOString().slice(0, 10);
}

/** An active member on 59.99 a month, unless told otherwise. */
export function buildMember(given: NewMember, serial: number, timestamp: string): Member {
  const personal = {
    firstName: given.firstName ?? 'Morgan',
    lastName: given.lastName ?? 'Monthly',
    email: given.email,
    primaryPhone: '(212) 555-0142',
    // With one name, phone and birth date, members who differ only by email would be one person.
    birthDate: given.firstName ? '1990-04-12' : birthDateFor(given.email),
    addressLine1: '1 Example Street',
    city: 'Sampleton',
    state: 'NY',
    postalCode: '10001',
    countryCode: 'US',
    barcode: String(700_000 + serial),
    isActive: 'true',
    memberStatus: 'Active',
    joinStatus: 'Member',
    lastModifiedTimestamp: timestamp,
  };
  const agreement = {
    agreementNumber: String(100_000 + serial),
    isPrimaryMember: 'true',
    term: 'Open',
    paymentFrequency: 'Monthly',
    nextDueAmount: '59.99',
    downPayment: '0.00',
    membershipType: 'Premier',
  };
  return {
    memberId: given.memberId ?? createHash('sha256').update(`member ${serial}`).digest('hex').slice(0, 32),
    club: given.club ?? '1001',
    personal: merge(personal, given.personal),
    agreement: given.agreement === null ? null : merge(agreement, given.agreement),
    ...(given.sharing && { sharing: given.sharing }),
  };
}

export function changesOnlyDues({ personal, agreement, sharing }: MemberChanges): boolean {
  return !personal && !sharing && Object.keys(agreement ?? {}).join() === 'nextDueAmount';
}

export function isActive(member: Member): boolean {
  return String(member.personal.isActive) !== 'false';
}
