import { guideFor, Problem, type ProblemCode } from '@/lib/members/problems';
import { config } from '@/lib/platform/config';
import { missingCredentials } from '@/lib/platform/config/credentials';
import { db } from '@/lib/platform/db';
import { Deferred } from '@/lib/platform/queue/deferred';
import { plural } from '@/lib/values/text';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { VENDOR_NAMES, type Vendor } from '@/lib/vendors/upstream/vendor';
import { type Check, type Finding, failed } from './check';

type Subject = {
  name: string;
  vendor: Vendor;
  /** What to do when the vendor answers no. */
  ifRefused: string;
};

const BASE_VARIABLES = { abc: 'ABC_BASE', mindbody: 'MBO_BASE' };

// The usual remedies are for a member who is waiting, and end by retrying them.
const REMEDIES: Partial<Record<ProblemCode, string>> = {
  contract_not_found:
    'Choose the contract in Settings, or set MBO_CONTRACT_NAME. Check the Mindbody location too.',
  contract_not_free: 'Ask the studio to set all its charges to $0, or choose another contract in Settings.',
  time_zone_unknown: 'Enter the studio’s time zone with the Mindbody connection, or set MBO_TIME_ZONE.',
};

/** Runs a check that calls a vendor, and turns each way that it can fail into a finding with a remedy. */
export async function vendorCheck(subject: Subject, examine: () => Promise<Finding>): Promise<Check> {
  if (missingCredentials(config(), subject.vendor).length > 0) {
    const detail = `The bridge has no credentials for ${VENDOR_NAMES[subject.vendor]}.`;
    return { name: subject.name, ...failed(detail, 'Enter them under Settings, Connections.') };
  }
  return { name: subject.name, ...(await examine().catch((error: unknown) => explain(subject, error))) };
}

async function explain({ vendor, ifRefused }: Subject, error: unknown): Promise<Finding> {
  if (error instanceof Problem)
    return failed(error.message, REMEDIES[error.code] ?? guideFor(error.code).remedy);
  if (error instanceof Deferred) {
    const health = await db().vendorHealth.findUnique({ where: { vendor } });
    return failed(
      `${error.message}, so calls are on hold.${health?.lastError ? ` The last error was: ${health.lastError}` : ''}`,
      `Test again in ${plural(Math.ceil(error.waitMs / 1000), 'second')}. If that error is a refusal: ${ifRefused}`,
    );
  }
  if (!(error instanceof VendorError)) throw error;
  if (error.kind === 'credentials' || error.kind === 'refused') return failed(error.message, ifRefused);
  return failed(
    error.message,
    `${VENDOR_NAMES[vendor]} may be down: test again in a few minutes. If it keeps failing, check ${BASE_VARIABLES[vendor]} and that this server can reach the internet.`,
  );
}
