import type { Storable } from './storable';

type Values = Partial<Record<Storable | 'MBO_STATIC_TOKEN', string>>;

const KEYS = { abc: ['ABC_APP_ID', 'ABC_APP_KEY'], mindbody: ['MBO_SITE_ID', 'MBO_API_KEY'] } as const;
const STAFF_LOGIN = ['MBO_USERNAME', 'MBO_PASSWORD'] as const;

/** What this vendor must be given. A static token stands in for Mindbody's staff login. */
export function credentialsOf(vendor: keyof typeof KEYS, { MBO_STATIC_TOKEN }: Values): Storable[] {
  return [...KEYS[vendor], ...(vendor === 'mindbody' && !MBO_STATIC_TOKEN ? STAFF_LOGIN : [])];
}

/** Of one vendor, or of both. */
export function missingCredentials(values: Values, vendor?: keyof typeof KEYS): Storable[] {
  const vendors = vendor ? [vendor] : (['abc', 'mindbody'] as const);
  return vendors.flatMap((each) => credentialsOf(each, values)).filter((name) => !values[name]);
}

export function hasAnyCredential(values: Values): boolean {
  return [...KEYS.abc, ...KEYS.mindbody, ...STAFF_LOGIN, 'MBO_STATIC_TOKEN' as const].some(
    (name) => values[name],
  );
}
