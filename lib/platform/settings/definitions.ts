import { z } from 'zod';
import { flag, wholeNumber } from '@/lib/platform/config/fields';
import { cents, clubs, colour, emails, fieldValues, line, link, origins } from './fields';
import { formatPlans, plans } from './plans';

type Definition<T> = {
  variable: string;
  label: string;
  /** The default, as it would be typed. */
  fallback: string;
  schema: z.ZodType<T, string>;
  format(value: T): string;
};

function define<T>(
  variable: string,
  label: string,
  fallback: string,
  schema: z.ZodType<T, string>,
  format: (value: T) => string = String,
): Definition<T> {
  return { variable, label, fallback, schema, format };
}

const dollars = (amount: number): string => (amount / 100).toFixed(2);
const commas = (list: string[]): string => list.join(', ');

/** What the panel can set. Each also has a variable, which wins when it is set. */
export const definitions = {
  clubs: define('CLUBS', 'Clubs', '', clubs, (list) =>
    list.map((club) => `${club.number}:${club.name}`).join('\n'),
  ),
  biweeklyThresholdCents: define(
    'ABC_BIWEEKLY_UPGRADE_THRESHOLD',
    'Bi-weekly threshold',
    '24.98',
    cents,
    dollars,
  ),
  monthlyThresholdCents: define(
    'ABC_MONTHLY_UPGRADE_THRESHOLD',
    'Monthly threshold',
    '49.00',
    cents,
    dollars,
  ),
  paidInFullThresholdCents: define(
    'ABC_PIF_UPGRADE_THRESHOLD',
    'Paid-in-full threshold',
    '688.00',
    cents,
    dollars,
  ),
  contractName: define('MBO_CONTRACT_NAME', 'Contract', '', line),
  plans: define('PLANS', 'Plans', '', plans, formatPlans),
  enrollMode: define(
    'ENROLL_MODE',
    'When someone begins to qualify',
    'form',
    z.string().pipe(z.enum(['form', 'invite', 'automatic'], 'must be form, invite or automatic')),
  ),
  graceDays: define('GRACE_DAYS', 'Days of notice', '0', wholeNumber(0, 365)),
  syncIntervalMinutes: define('SYNC_INTERVAL_MINUTES', 'Minutes between syncs', '15', wholeNumber(0, 1440)),
  sweepMindbodyReads: define(
    'SWEEP_MINDBODY_READS',
    'Clients that a sweep reads',
    '500',
    wholeNumber(0, 1_000_000),
  ),
  locationId: define('MBO_LOCATION_ID', 'Mindbody location', '1', wholeNumber(1, 1_000_000)),
  fieldDefaults: define('MBO_FIELD_DEFAULTS', 'Defaults for required fields', '', fieldValues, (values) =>
    Object.entries(values)
      .map(([name, value]) => `${name}=${value}`)
      .join('\n'),
  ),
  alertRecipients: define('ERROR_NOTIFIER_RECIPIENTS', 'Alert recipients', '', emails, commas),
  allowedOrigins: define('CORS_ORIGINS', 'Allowed websites', '', origins, commas),
  studioName: define('STUDIO_NAME', 'Studio name', 'the studio', line),
  bookingUrl: define('BOOKING_URL', 'Booking link', '', link),
  gymName: define('GYM_NAME', 'Gym name', '', line),
  brandColour: define('BRAND_COLOUR', 'Brand colour', '', colour),
  contactLine: define('CONTACT_LINE', 'Contact line', 'Questions? Ask at the front desk.', line),
  memberEmails: define('MEMBER_EMAILS', 'Emails to members', 'true', flag),
  confirmByEmail: define('CONFIRM_BY_EMAIL', 'Confirm by email', 'false', flag),
  sweepIntervalDays: define('SWEEP_INTERVAL_DAYS', 'Days between sweeps', '14', wholeNumber(1, 365)),
  holdMembers: define('SWEEP_HOLD_MEMBERS', 'Hold above this many members', '10', wholeNumber(0, 1_000_000)),
  holdPercent: define('SWEEP_HOLD_PERCENT', 'Hold above this percentage', '20', wholeNumber(0, 100)),
  abcCallPriceCents: define('ABC_PRICE_PER_1000_CALLS', 'Price of 1,000 ABC calls', '0.00', cents, dollars),
  mindbodyCallPriceCents: define(
    'MBO_PRICE_PER_1000_CALLS',
    'Price of 1,000 Mindbody calls',
    '0.00',
    cents,
    dollars,
  ),
  monthlyReport: define('MONTHLY_REPORT', 'Send the monthly email', 'true', flag),
  reportRecipients: define('REPORT_RECIPIENTS', 'Report recipients', '', emails, commas),
  backupKeep: define('BACKUP_KEEP', 'Backups to keep', '14', wholeNumber(1, 1000)),
  keepEndedDays: define('PRUNE_ATTEMPTS_DAYS', 'Days to keep ended requests', '90', wholeNumber(1, 36_500)),
  keepCallBodiesHours: define(
    'PRUNE_CALL_BODIES_HOURS',
    'Hours to keep vendor replies',
    '48',
    wholeNumber(1, 8760),
  ),
};

export type SettingKey = keyof typeof definitions;
export type EditableSettings = { [Key in SettingKey]: z.output<(typeof definitions)[Key]['schema']> };

export const settingKeys = Object.keys(definitions) as SettingKey[];

export function definitionOf(key: SettingKey): Definition<unknown> {
  return definitions[key];
}
