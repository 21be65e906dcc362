export const FIELDS = ['email', 'fullName', 'firstName', 'lastName', 'phone', 'club'] as const;
export type Field = (typeof FIELDS)[number];

/** Which column, counted from 0, holds each field. */
export type Columns = Partial<Record<Field, number>>;

export const FIELD_LABELS: Record<Field, string> = {
  email: 'Email',
  fullName: 'Full name',
  firstName: 'First name',
  lastName: 'Last name',
  phone: 'Phone',
  club: 'Club',
};

// Whole headings, in lower case with only their letters, best first. "Email Opt In" and "Emergency Phone" must not fit.
const HEADINGS: Record<Field, RegExp[]> = {
  email: [/^(?:member|client)?(?:primary)?e?mail(?:addr|address)?$/],
  fullName: [
    /^(?:member|client)?(?:full)?name(?:lastfirst(?:mi?|middle)?|firstlast)?$/,
    /^(?:member|lastfirst)$/,
  ],
  firstName: [/^(?:member|client)?(?:first|firstname|namefirst|fname|givenname|forename)$/],
  lastName: [/^(?:member|client)?(?:last|lastname|namelast|lname|familyname|surname)$/],
  phone: [
    /^(?:member)?(?:cell|mobile)(?:phone)?(?:number|nbr|no)?$/,
    /^(?:member)?(?:primary|best|home)?(?:tele)?phone(?:number|nbr|no)?$/,
  ],
  club: [/^(?:home)?club(?:number|nbr|num|no|id)$/, /^(?:home)?club$/, /^(?:home)?clubname$/],
};

export function fieldNamedBy(heading: string): Field | undefined {
  const letters = lettersOf(heading);
  return FIELDS.find((field) => HEADINGS[field].some((pattern) => pattern.test(letters)));
}

export function matchHeadings(headings: string[]): Columns {
  const letters = headings.map(lettersOf);
  const columns: Columns = {};
  for (const field of FIELDS) {
    const index = HEADINGS[field]
      .map((pattern) => letters.findIndex((heading) => pattern.test(heading)))
      .find((found) => found >= 0);
    if (index !== undefined) columns[field] = index;
  }
  return columns;
}

function lettersOf(heading: string): string {
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^a-z@]/g, '');
}
