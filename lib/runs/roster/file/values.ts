import { parsePhoneNumberFromString } from 'libphonenumber-js';

/** Longer than any name or email. Nothing past it is ever used. */
const MAX_LENGTH = 320;
const MEANS_EMPTY = /^(?:[-‐-―−]+|n\/a|#n\/a)$/i;
const EXCEL_TEXT = /^="(.*)"$/;
const EMAIL = /^[^\s@,;:<>()"|]+@(?:[\p{L}\p{N}-]+\.)+\p{L}[\p{L}\p{N}-]+$/u;
const NAMED_ADDRESS = /^([^<>]*)<([^<>]+)>[.,;]?$/;
const NAME = /^\p{L}[\p{L}\p{M} .,'"()&-]*$/u;
const MOST_NAME_WORDS = 6;
const NAME_SUFFIX = /^(?:jr|sr|ii|iii|iv)\.?$/i;

export type PersonName = {
  firstName: string;
  lastName: string;
};

/** One line of plain text, or '' for the marks that reports put in an empty cell. */
export function cleanCell(raw: string): string {
  if (!raw) return '';
  const text = raw
    .trim()
    .slice(0, MAX_LENGTH)
    .toWellFormed()
    .normalize('NFC')
    .replace(/[\u200B\u200E\u200F\u202A-\u202E\uFEFF]/g, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .replace(/[‘’]/g, "'")
    .trim()
    .replace(EXCEL_TEXT, '$1');
  return MEANS_EMPTY.test(text) ? '' : text;
}

/** Lower-cased, or null if the cell is not exactly one address. */
export function readEmail(cell: string): string | null {
  if (!cell.includes('@') || cell.length > MAX_LENGTH) return null;
  const [, name = '', inside = cell] = NAMED_ADDRESS.exec(cell) ?? [];
  // Mail programs repeat the address where they know no name.
  if (name.toLowerCase().replace(inside.toLowerCase(), '').includes('@')) return null;
  const address = inside
    .trim()
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^(?:mailto:|')/, '')
    .replace(/[.,;]$/, '');
  return address.length <= 254 && EMAIL.test(address) ? address : null;
}

/** The name in `Name <address>`, or ''. */
export function nameBeforeAddress(cell: string): string {
  const name = (NAMED_ADDRESS.exec(cell)?.[1] ?? '').replace(/\(.*?\)|["\\]/g, '').trim();
  if (name.includes('@')) return '';
  // As in "sam.lee <sam.lee@example.com>".
  return name.replace(/^'(.*)'$/, '$1').replace(/(?<=\p{L}{2})[._](?=\p{L})/gu, ' ');
}

/** What stands for the address in a cell, valid or not. */
export function withoutName(cell: string): string {
  return nameBeforeAddress(cell) ? (NAMED_ADDRESS.exec(cell)?.[2] ?? cell) : cell;
}

export function couldBeName(text: string): boolean {
  return text.length > 1 && NAME.test(text) && text.split(' ').length <= MOST_NAME_WORDS;
}

/** Key tags are compared without the leading zeros that Excel drops. */
export function comparableKeyTag(tag: string): string {
  return tag.toUpperCase().replace(/^0+/, '');
}

/** Undoes what Excel does to a cell it takes for a number: "1001.0", "1,001", "'01001", "5.185550101E+09". */
export function plainDigits(cell: string): string {
  const text = cell.replace(/^'/, '');
  if (/^\d{1,3}(?:,\d{3})+$/.test(text)) return text.replaceAll(',', '');
  const [, whole, fraction = '', exponent] = /^(\d)[.,](\d+)E\+?(\d+)$/i.exec(text) ?? [];
  // With fewer digits than the exponent, Excel has rounded the rest away.
  if (whole && fraction.length === Number(exponent)) return whole + fraction;
  return text.replace(/^(\d+)[.,]0{1,2}$/, '$1');
}

/** Null if the number is not whole, in which case the one that ABC holds is used. */
export function readPhone(cell: string): string | null {
  if (!/\d{3}/.test(cell)) return null;
  const text = plainDigits(cell);
  if (/\dE\+?\d+$/i.test(text)) return null;
  const digits = text.replace(/[\s().-]/g, '');
  // The usual case, without the library's cost on each of 100,000 rows.
  if (/^[2-9]\d{9}$/.test(digits)) return digits;
  const phone = parsePhoneNumberFromString(text, 'US');
  if (!phone?.isPossible()) return null;
  return phone.countryCallingCode === '1' ? phone.nationalNumber : phone.number;
}

/** Reads "LAST, FIRST M", "Last, Jr., First" and "First M. Last". */
export function splitName(fullName: string): PersonName {
  const parts = fullName.split(',').map((part) => part.trim());
  const [family = '', given] = parts.filter((part, index) => part && !(index > 0 && NAME_SUFFIX.test(part)));
  if (given) return { firstName: withoutInitial(given), lastName: family };
  const words = family.split(' ');
  const lastWords = words.length > 2 && NAME_SUFFIX.test(words.at(-1) ?? '') ? 2 : 1;
  if (words.length === 1) return { firstName: family, lastName: '' };
  return {
    firstName: withoutInitial(words.slice(0, -lastWords).join(' ')),
    lastName: words.slice(-lastWords).join(' '),
  };
}

function withoutInitial(givenNames: string): string {
  return givenNames.replace(/(?<=\p{L}{2}) [A-Za-z]\.?$/u, '');
}
