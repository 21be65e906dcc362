import type { Staff } from '@/lib/platform/auth/staff';
import { UserError } from '@/lib/values/errors';
import { changeSettings } from '../save';
import { propose } from './proposal';

/** Saves the typed plans, if `receipt` is from a preview of exactly this change. */
export function savePlans(admin: Staff, json: string, receipt: string): Promise<void> {
  return changeSettings(admin, (before) => {
    const proposal = propose(before, json);
    if (proposal.receipt === receipt) return proposal.texts;
    throw new UserError('The plans have changed since this preview. Preview your changes again.');
  });
}
