import { parsePhoneNumberFromString } from 'libphonenumber-js';

/** "(212) 555-0142", or "+44 20 7946 0958" outside North America. What is no number stays as it is. */
export function readablePhone(phone: string): string {
  const parsed = parsePhoneNumberFromString(phone, 'US');
  if (!parsed) return phone;
  return parsed.countryCallingCode === '1' ? parsed.formatNational() : parsed.formatInternational();
}

/** For comparing: the digits, without North America's 1 or an extension. Null if too few to be a number. */
export function phoneKey(phone: string | undefined): string | null {
  const digits = (phone ?? '')
    .replace(/\s*(x|ext).*$/i, '')
    .replace(/\D/g, '')
    .replace(/^1(?=\d{10}$)/, '');
  return digits.length >= 7 ? digits : null;
}
