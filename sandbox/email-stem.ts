/** Emails count as alike when they agree before the @, apart from case, dots and a +tag. */
export function emailStem(email: unknown): string {
  return String(email ?? '')
    .trim()
    .toLowerCase()
    .replace(/[+@].*|\./g, '');
}
