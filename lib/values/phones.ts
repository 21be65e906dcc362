import { parsePhoneNumberFromString } from 'libphonenumber-js';

/** "(212) 555-0142", or "+44 20 7946 0958" outside North America. What is no number stays as it is. */
export function readablePhone(phone: string): string {
  const parsed = parsePhoneNumberFromString(phone, 'US');
  if (!parsed) return phone;
  return parsed.countryCallingCode === '1' ? parsed.formatNational() : parsed.formatInternational();
}
