import { parsePhoneNumberFromString } from 'libphonenumber-js';
import { z } from 'zod';
import type { Club } from '@/lib/platform/settings/fields';
import { parseClubNumber } from '@/lib/values/club-number';
import { normalizeEmail } from '@/lib/values/text';

export const FIELDS = ['club', 'email', 'phone', 'first_name'] as const;

export type Field = (typeof FIELDS)[number];
export type Faults = Partial<Record<Field | 'credentials' | 'body', string>>;

/** What a member asks with, checked and in the form in which it is stored. */
export type Credentials = { club: string; email: string; phone: string; firstName?: string };

export type Parsed = { credentials: Credentials; faults?: never } | { credentials?: never; faults: Faults };

// Control characters, half a surrogate pair, and the mark that decoding leaves for bytes that were not UTF-8.
const UNREADABLE = /[\p{Cc}\p{Cs}\u2028\u2029\uFFFD]/u;
// Phones wrap what is copied from a contact card in these.
const INVISIBLE = /\p{Cf}/gu;

function text(noun: string, longest: number): z.ZodString {
  return z
    .string({ error: ({ input }) => (input == null ? `Enter the ${noun}.` : `The ${noun} must be text.`) })
    .max(longest, { error: `The ${noun} must be at most ${longest} characters.`, abort: true })
    .refine((value) => !UNREADABLE.test(value), `The ${noun} has a hidden character. Type it again.`);
}

function orFault<T>(value: T | null, context: z.RefinementCtx, message: string): T {
  if (value === null) context.addIssue(message);
  return value ?? z.NEVER;
}

function parseEmail(typed: string): string | null {
  // Phone keyboards curl an apostrophe as it is typed.
  const email = normalizeEmail(typed.replace(INVISIBLE, '')).replace(/[‘’]/g, "'");
  return z.regexes.html5Email.test(email) && /@.+\./.test(email) ? email : null;
}

/** Ten digits for a North American number, E.164 for any other. An extension is dropped. */
function parsePhone(typed: string): string | null {
  const phone = parsePhoneNumberFromString(typed.replace(INVISIBLE, ''), 'US');
  if (!phone?.isPossible()) return null;
  if (phone.countryCallingCode !== '1') return phone.number;
  return phone.nationalNumber.length === 10 ? phone.nationalNumber : null;
}

const CHOOSE_CLUB = 'Choose one of the listed clubs.';

export const credentialsSchema = z.object({
  club: z
    .union([text('club', 20), z.int(CHOOSE_CLUB)], CHOOSE_CLUB)
    .transform((typed, context) => orFault(parseClubNumber(String(typed)), context, CHOOSE_CLUB))
    .describe('The ABC number of one of the bridge’s clubs. Leading zeros are ignored.'),
  email: text('email address', 254)
    .transform((typed, context) =>
      orFault(parseEmail(typed), context, 'Enter an email address, like name@example.com.'),
    )
    .describe('The address that ABC holds for the member, in any case.'),
  phone: text('phone number', 40)
    .transform((typed, context) =>
      orFault(parsePhone(typed), context, 'Enter a phone number with its area code, like 212 555 0142.'),
    )
    .describe('As people type it. Without a country code it is read as a US number.'),
  first_name: text('first name', 100)
    .nullish()
    .transform((typed) => typed?.trim() || undefined)
    .describe('Chooses among relatives who share the email.'),
});

/** Checks `{ club, email, phone, first_name? }` as typed, and gives one sentence for each field at fault. */
export function parseSubmission(fields: Record<string, unknown>, clubs: Club[]): Parsed {
  const { data, error } = credentialsSchema.safeParse(fields);
  const club = credentialsSchema.shape.club.safeParse(fields.club).data;
  const isListed = clubs.some(({ number }) => number === club);
  if (data && isListed) {
    const { first_name: firstName, ...rest } = data;
    return { credentials: { ...rest, firstName } };
  }
  const faults: Faults = {};
  for (const { path, message } of error?.issues ?? []) faults[path[0] as Field] ??= message;
  return { faults: isListed ? faults : { club: CHOOSE_CLUB, ...faults } };
}
