import { randomBytes } from 'node:crypto';
import type { Db } from '@/lib/platform/db';
import { absoluteUrl } from '@/lib/platform/links';
import { HOUR_MS } from '@/lib/values/durations';
import { digest } from '@/lib/values/text';
import type { Staff } from './staff';
import { tokenOwner } from './store';

const VALID_HOURS = { invite: 7 * 24, reset: 1 };

// The prefix is the one under which better-auth's resetPassword looks the token up.
const identifierOf = (token: string): string => `reset-password:${token}`;

/** A link on which this person can choose a password, once. */
export async function createPasswordLink(
  tx: Db,
  staffId: string,
  purpose: keyof typeof VALID_HOURS,
): Promise<string> {
  const token = randomBytes(24).toString('base64url');
  const expiresAt = new Date(Date.now() + VALID_HOURS[purpose] * HOUR_MS);
  await tx.verification.create({
    data: { identifier: digest(identifierOf(token)), value: staffId, expiresAt },
  });
  return absoluteUrl(`/admin/set-password?token=${token}`);
}

/** Whose link this is; null once it is used or has expired. */
export function passwordLinkOwner(token: string): Promise<Staff | null> {
  return tokenOwner(identifierOf(token));
}
