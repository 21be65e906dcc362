/** ABC's spelling of a club number: no leading zeros, then padded to four digits. Null if it is not one. */
export function parseClubNumber(text: string): string | null {
  const digits = /^0*([1-9]\d{0,4})$/.exec(text.trim())?.[1];
  return digits ? digits.padStart(4, '0') : null;
}
