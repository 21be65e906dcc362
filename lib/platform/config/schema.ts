import { z } from 'zod';
import { LEAST_CONNECTIONS } from '@/lib/platform/db/budget';
import { decimal, timeZone, urlOf, wholeNumber } from './fields';
import { serverUrl } from './server-url';

const httpUrl = urlOf('http', 'https').transform((url) => url.replace(/\/+$/, ''));
const headerValue = z.string().regex(/^[ -~]+$/, 'must be plain text on one line');

/** The variables that code reads through `config()`. The panel can set those in ./storable, and those in ../settings. */
export const environmentSchema = z.object({
  PORT: wholeNumber(1, 65535).default(3000),
  HOST: z.string().default('0.0.0.0'),
  APP_URL: httpUrl.optional(),
  APP_SECRET: z.string().min(16, 'must be at least 16 characters long').optional(),
  DATABASE_URL: serverUrl('postgres', 'postgresql').optional(),
  DATABASE_POOL_SIZE: wholeNumber(LEAST_CONNECTIONS, 200).default(15),
  DATA_DIR: z.string().default('.data'),
  BACKUP_DIR: z.string().optional(),
  ADMIN_EMAIL: z.email('must be an email address').optional(),
  ADMIN_PASSWORD: z.string().min(8, 'must be at least 8 characters long').optional(),
  TRUSTED_PROXY_HOPS: wholeNumber(0, 10).default(0),
  LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .default('info'),
  // Set by the launcher, in the demo only: where the stand-ins show what they hold.
  SANDBOX_URL: httpUrl.optional(),

  ABC_BASE: httpUrl.default('https://api.abcfinancial.com/rest'),
  ABC_APP_ID: headerValue.optional(),
  ABC_APP_KEY: headerValue.optional(),
  ABC_TIMEOUT_MS: wholeNumber(50, 120_000).default(12_000),
  // ABC publishes no limit. This one covers a sweep of 60,000 members in a minute.
  ABC_RATE_PER_MINUTE: wholeNumber(1, 100_000_000).default(600),
  ABC_IDS_PER_CALL: wholeNumber(1, 400).default(100),

  MBO_BASE: httpUrl.default('https://api.mindbodyonline.com/public/v6'),
  MBO_SITE_ID: z
    .string()
    .regex(/^-?\d+$/, 'must be a number')
    .optional(),
  MBO_API_KEY: headerValue.optional(),
  MBO_APP_NAME: headerValue.default('GymBridge'),
  MBO_USERNAME: z.string().optional(),
  MBO_PASSWORD: z.string().optional(),
  MBO_STATIC_TOKEN: headerValue.optional(),
  MBO_TIME_ZONE: timeZone.optional(),
  MBO_PAYMENT: z.enum(['card', 'account_credit'], 'must be card or account_credit').default('card'),
  MBO_TIMEOUT_MS: wholeNumber(50, 300_000).default(60_000),
  MBO_SETTLE_MS: wholeNumber(50, 3_600_000).optional(),
  MBO_RATE_PER_MINUTE: wholeNumber(1, 100_000_000).default(1000),

  SMTP_URL: serverUrl('smtp', 'smtps').optional(),
  ERROR_NOTIFIER_FROM: z
    .string()
    .regex(/^[^\r\n]*@[^\r\n]*$/, 'must be an email address')
    .default('Gym Bridge <gym-bridge@localhost>'),

  INTAKE_RATE_PER_IP: wholeNumber(1, 100_000_000).default(30),
  INTAKE_RATE_PER_EMAIL: wholeNumber(1, 100_000_000).default(5),

  // Under the 500 a day that a small mail account is allowed.
  INVITATIONS_PER_DAY: wholeNumber(1, 100_000_000).default(400),

  // A job mostly waits for Mindbody, so many can share one core.
  JOB_CONCURRENCY: wholeNumber(1, 200).default(32),
  JOB_RETRY_DELAY_SECONDS: decimal(0.01, 3600).default(30),
  // With the default first delay, 14 retries span about a day.
  JOB_RETRY_LIMIT: wholeNumber(0, 100).default(14),
  JOB_HEARTBEAT_SECONDS: wholeNumber(1, 3600).default(30),
  BREAKER_COOLDOWN_SECONDS: decimal(0.01, 3600).default(60),
  ELIGIBILITY_SUSPEND_DELAY_MS: wholeNumber(0, 60_000).default(500),
});
