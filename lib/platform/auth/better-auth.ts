import { type BetterAuthOptions, betterAuth } from 'better-auth';
import { isAPIError } from 'better-auth/api';
import { twoFactor } from 'better-auth/plugins/two-factor';
import { config, provided } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { UserError } from '@/lib/values/errors';
import { digest } from '@/lib/values/text';
import { newRecoveryCodes } from './codes';
import { store } from './store';

export const PASSWORD_LENGTH = { min: 8, max: 128 };
const SESSION_SECONDS = 14 * 24 * 3600;

function create() {
  return betterAuth({
    baseURL: config().APP_URL,
    secret: provided('APP_SECRET'),
    database: store,
    emailAndPassword: {
      enabled: true,
      disableSignUp: true,
      minPasswordLength: PASSWORD_LENGTH.min,
      maxPasswordLength: PASSWORD_LENGTH.max,
      revokeSessionsOnPasswordReset: true,
    },
    user: { additionalFields: { role: { type: 'string', input: false } } },
    // Pages cannot set cookies, so a session lasts a fixed time from its sign-in.
    session: { expiresIn: SESSION_SECONDS, disableSessionRefresh: true },
    verification: { storeIdentifier: { hash: async (identifier) => digest(identifier) } },
    plugins: [
      twoFactor({
        issuer: 'Gym Bridge',
        backupCodeOptions: { customBackupCodesGenerate: newRecoveryCodes },
        // It counts a wrong code only afterwards, so codes sent together outrun it. throttle.ts counts first.
        accountLockout: { enabled: false },
      }),
    ],
    advanced: { cookiePrefix: 'gym-bridge', ipAddress: { disableIpTracking: true } },
    telemetry: { enabled: false },
    logger: { level: 'error', log: (_level, message, err) => log().error({ err }, message) },
  } satisfies BetterAuthOptions);
}

type Auth = ReturnType<typeof create>;

// An instance is bound to a database client and to the public address, and must outlive neither.
const instances = new WeakMap<object, Auth>();

/** None of its HTTP routes are mounted: the functions in this folder, with their throttles, are the only way in. */
export function auth(): Auth {
  const known = instances.get(db());
  const instance = known?.options.baseURL === config().APP_URL ? known : create();
  instances.set(db(), instance);
  return instance;
}

/** For a `catch`: puts better-auth's refusal in our own words, and lets a fault pass as it is. */
export function refusedAs(message: string): (error: unknown) => never {
  return (error) => {
    throw isAPIError(error) && error.statusCode < 500 ? new UserError(message) : error;
  };
}
