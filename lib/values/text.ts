import { createHash } from 'node:crypto';

/** For comparing names: no case, accents, punctuation or spaces. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[^\p{L}\p{N}]/gu, '')
    .toLowerCase();
}

export function normalizeEmail(email: string): string {
  return email.trim().toLowerCase();
}

/** "O'HARE" becomes "O'Hare". A name with any small letter is how its owner wrote it, and stays. */
export function readableName(name: string): string {
  if (/\p{Ll}/u.test(name)) return name;
  return name.replace(/[\p{L}\p{M}]+/gu, (word, offset: number) => {
    if (offset > 0 && /^(II|III|IV)$/.test(word)) return word;
    return /^MC../.test(word) ? `Mc${capitalize(word.slice(2))}` : capitalize(word);
  });
}

function capitalize(word: string): string {
  return word.slice(0, 1) + word.slice(1).toLowerCase();
}

/** PostgreSQL refuses NUL in text, and half a surrogate pair in JSONB. */
export function storable(text: string): string {
  return text.replaceAll('\0', '\uFFFD').toWellFormed();
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}

/** A key for a person that does not spell out who they are. */
export function digest(...parts: string[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64url').slice(0, 27);
}

export function plural(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}
