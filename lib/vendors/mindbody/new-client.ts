import type { Member } from '@/lib/vendors/abc/member';

/** Values by Mindbody's field names, which the rest of the bridge treats as opaque. */
export type ClientFields = Record<string, string>;

type Sources = {
  member: Member;
  email: string;
  /** The number that the member typed, if any. */
  phone: string | undefined;
  required: string[];
  /** Typed by staff for this member. */
  supplied: ClientFields;
  defaults: ClientFields;
};

const EMERGENCY_FIELDS = ['Name', 'Phone', 'Email', 'Relationship'].map(
  (part) => `EmergencyContactInfo${part}`,
);

/** The request fields that meet a site's requirements, two of which go by other names. */
export function fieldsRequiredBy(required: string[]): string[] {
  const fields = required.flatMap((name) => {
    if (name === 'IsMale') return ['Gender'];
    return name === 'EmergContact' ? EMERGENCY_FIELDS : [name];
  });
  return [...new Set(['FirstName', 'LastName', ...fields])];
}

/** The required fields that ABC has for no member, so that only a default or staff can fill them. */
export function fieldsAbcNeverHas(required: string[]): string[] {
  const blank: Member = { id: '', club: '', isActive: true, isProspect: false, agreement: null };
  const known = { ...alwaysSent(blank, '', undefined), ...sentWhenRequired(blank, undefined) };
  return fieldsRequiredBy(required).filter((name) => !(name in known));
}

export function describeNewClient(sources: Sources): { fields: ClientFields; missing: string[] } {
  const { member, email, phone, supplied, defaults } = sources;
  const always = alwaysSent(member, email, phone);
  const fromAbc = { ...always, ...sentWhenRequired(member, phone) };
  const required = fieldsRequiredBy(sources.required);

  const fields: ClientFields = {};
  for (const name of new Set([...Object.keys(always), ...required])) {
    const value = supplied[name] || fromAbc[name] || (required.includes(name) ? defaults[name] : undefined);
    if (value) fields[name] = name === 'BirthDate' ? `${value.slice(0, 10)}T00:00:00` : value;
  }
  return { fields, missing: required.filter((name) => !fields[name]) };
}

export function namesOf(member: Member, supplied: ClientFields): { firstName?: string; lastName?: string } {
  return {
    firstName: supplied.FirstName || member.firstName,
    lastName: supplied.LastName || member.lastName,
  };
}

/** "EmergencyContactInfoName" reads "Emergency contact name". */
export function fieldLabel(name: string): string {
  const words = name.replace('Info', '').replace(/(?<=[a-z])(?=[A-Z\d])/g, ' ');
  return words.slice(0, 1) + words.slice(1).toLowerCase();
}

export const isDateField = (name: string): boolean => name === 'BirthDate';

function alwaysSent(member: Member, email: string, phone: string | undefined): Partial<ClientFields> {
  return {
    FirstName: member.firstName,
    LastName: member.lastName,
    Email: email,
    MobilePhone: phone || member.phone,
    BirthDate: member.birthDate,
    AddressLine1: member.addressLine1,
    AddressLine2: member.addressLine2,
    City: member.city,
    State: member.state,
    PostalCode: member.postalCode,
    Country: member.country,
  };
}

function sentWhenRequired(member: Member, phone: string | undefined): Partial<ClientFields> {
  return {
    HomePhone: member.phone || phone,
    Gender: member.gender,
    EmergencyContactInfoName: member.emergencyContactName,
    EmergencyContactInfoPhone: member.emergencyPhone,
  };
}
