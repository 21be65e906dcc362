/** Whole cents; null when ABC sent none; `unreadable` when it sent something that is not an amount. */
export type Amount = number | null | 'unreadable';

export type Agreement = {
  isPrimaryMember: boolean;
  term?: string;
  paymentFrequency?: string;
  nextDueCents: Amount;
  downPaymentCents: Amount;
  paymentPlan?: string;
  membershipType?: string;
  membershipTypeCode?: string;
};

export type Member = {
  id: string;
  firstName?: string;
  lastName?: string;
  /** Trimmed and lower-cased. */
  email?: string;
  phone?: string;
  birthDate?: string;
  gender?: 'Male' | 'Female';
  addressLine1?: string;
  addressLine2?: string;
  city?: string;
  state?: string;
  postalCode?: string;
  country?: string;
  emergencyContactName?: string;
  emergencyPhone?: string;
  isActive: boolean;
  isProspect: boolean;
  status?: string;
  agreement: Agreement | null;
};

export function fullName({ firstName, lastName }: Pick<Member, 'firstName' | 'lastName'>): string {
  return [firstName, lastName].filter(Boolean).join(' ');
}
