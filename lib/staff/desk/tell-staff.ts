import { Problem } from '@/lib/members/problems';
import { Deferred } from '@/lib/platform/queue/deferred';
import { UserError } from '@/lib/values/errors';
import { SharedClientId } from '@/lib/vendors/mindbody/clients';
import { VendorError } from '@/lib/vendors/upstream/errors';

/** Staff are waiting for the answer, so a vendor's failure is told to them and not retried. */
export function tellStaff(error: unknown): never {
  if (error instanceof VendorError || error instanceof Deferred) {
    const words = error instanceof VendorError ? error.plainWords : error.message;
    throw new UserError(`${words.replace(/\.$/, '')}. Try again in a moment.`);
  }
  throw error instanceof Problem || error instanceof SharedClientId ? new UserError(error.message) : error;
}
