/** Whole cents; null when ABC sent none; `unreadable` when it sent something that is not an amount. */
export type Amount = number | null | 'unreadable';

export type Agreement = {
  /** Shared by a family. */
  number?: string;
  isPrimaryMember: boolean;
  term?: string;
  paymentFrequency?: string;
  nextDueCents: Amount;
  downPaymentCents: Amount;
  paymentPlan?: string;
  membershipType?: string;
  membershipTypeCode?: string;
};

/** One of ABC's records. A person can have several, over clubs and years. */
export type Member = {
  id: string;
  club: string;
  firstName?: string;
  lastName?: string;
  /** Trimmed and lower-cased. */
  email?: string;
  phone?: string;
  otherPhone?: string;
  /** The number on their key tag. */
  barcode?: string;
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
  /** They told the gym to send no marketing email. */
  optedOut?: true;
  /** They asked the gym to delete their data. */
  flaggedForDeletion?: true;
  agreement: Agreement | null;
};

export function fullName({ firstName, lastName }: Pick<Member, 'firstName' | 'lastName'>): string {
  return [firstName, lastName].filter(Boolean).join(' ');
}
