export const FIELDS = ['email', 'fullName', 'firstName', 'lastName', 'phone', 'club', 'keyTag'] as const;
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
  keyTag: 'Key tag',
};

// What a report designer puts before a heading, and then whose it is.
const PREFIX = /^(?:txt|lbl|fld|col)?(?:(?:member|client|customer|user)s?(?=.{3}))?/;

// Whole headings, in lower case with only their letters, best first. "Email Opt In" and "Emergency Phone" must not fit.
const HEADINGS: Record<Field, RegExp[]> = {
  email: [/^(?:primary)?e?mail(?:s|addr|address|addresses)?$/],
  fullName: [
    /^(?:full)?name(?:lastfirst(?:mi?|middle)?|firstlast)?$/,
    /^(?:member|client|customer|lastfirst)$/,
  ],
  firstName: [/^(?:first|firstname|namefirst|fname|givenname|forename)$/],
  lastName: [/^(?:last|lastname|namelast|lname|familyname|surname)$/],
  phone: [
    /^(?:cell|mobile)(?:phone)?(?:number|nbr|no)?$/,
    /^(?:primary|best|home)?(?:tele)?phone(?:number|nbr|no)?$/,
  ],
  club: [/^(?:home)?club(?:number|nbr|num|no|id)$/, /^(?:home)?club$/, /^(?:home)?clubname$/],
  keyTag: [/^(?:barcode|keytag|keyfob|scancode)(?:s|number|nbr|num|no|id)?$/],
};

const SOMEBODY_ELSE =
  /emergency|guardian|parent|spouse|partner|\brefer|sales|trainer|coach|instructor|staff|employer|manager|payer|billing|sponsor|primary ?member|head of|\b(?:by|rep|kin)\b/;
const SOMETHING_ELSE =
  /note|comment|remark|reason|status|type|plan|membership|agreement|term|level|tier|group|categor|class|program|campaign|source|city|town|state|country|street|company|gender|middle|amount|due|date|frequency|method|\bid\b/;
const HEADING_WORD =
  /name|mail|contact|address|phone|\b(?:who|person|people|members?|text ?box|column|field|nom|nombre|correo|courriel)\b/;

export function canLookUp(columns: Columns): boolean {
  return columns.email !== undefined || columns.keyTag !== undefined;
}

export function fieldNamedBy(heading: string): Field | undefined {
  const letters = lettersOf(heading);
  return FIELDS.find((field) => HEADINGS[field].some((pattern) => pattern.test(letters)));
}

/** The columns whose headings name the field, best first. */
export function columnsHeaded(field: Field, headings: string[]): number[] {
  const letters = headings.map(lettersOf);
  return HEADINGS[field].flatMap((pattern) =>
    letters.flatMap((each, index) => (pattern.test(each) ? [index] : [])),
  );
}

/** Such a column can be full of names, addresses or phones, none of them the member's. */
export function isAboutSomebodyElse(heading: string): boolean {
  return SOMEBODY_ELSE.test(wordsOf(heading));
}

export function isAboutSomethingElse(heading: string): boolean {
  return SOMETHING_ELSE.test(wordsOf(heading));
}

export function soundsLikeHeading(text: string): boolean {
  return HEADING_WORD.test(wordsOf(text));
}

function lettersOf(heading: string): string {
  // "Club 1001" is a value.
  if (/\d{3}/.test(heading)) return '';
  return heading
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^a-z@]/g, '')
    .replace(PREFIX, '');
}

function wordsOf(heading: string): string {
  return heading.replace(/(?<=[a-z])(?=[A-Z])|[_\d]/g, ' ').toLowerCase();
}
