import { findRecords, isAnyOf, isErased } from '@/lib/members/directory/records';
import { expiringSeal } from '@/lib/members/intake/expiring-seal';
import { type IntakeResult, submitIntake } from '@/lib/members/intake/submit';
import { identify } from '@/lib/members/people/identify';
import { changePerson, lockPeople } from '@/lib/members/people/person';
import { MEMBER } from '@/lib/platform/audit';
import { config } from '@/lib/platform/config';
import { type Db, transaction } from '@/lib/platform/db';
import { consume } from '@/lib/platform/http/rate-limit';
import { absoluteUrl } from '@/lib/platform/links';
import { queueMail } from '@/lib/platform/mail/outbox';
import { settings } from '@/lib/platform/settings';
import { DAY_MS } from '@/lib/values/durations';
import type { Member } from '@/lib/vendors/abc/member';

/** Whom an invitation was sent to. The link holds this, sealed, so nothing about it is stored. */
export type Invitee = { club: string; id: string; email: string; firstName?: string };

export const ACCEPT_POST_PATH = '/api/v1/invitations/accept';
export const DECLINE_POST_PATH = '/api/v1/invitations/decline';

export const invitationPath = (token: string): string => `/invitation/${encodeURIComponent(token)}`;
export const declinePath = (token: string): string => `${invitationPath(token)}/decline`;

// ABC is asked afresh when the button is pressed, so an old link can give nothing that is not due.
const links = expiringSeal<Invitee>('invitation', 365 * DAY_MS);

export const openInvitation = links.open;

export async function mailInvitation(
  tx: Db,
  { club, id, email = '', firstName }: Member,
  isReminder: boolean,
): Promise<void> {
  const token = links.close({ club, id, email, firstName });
  await queueMail(tx, {
    to: [email],
    message: {
      kind: 'member_invitation',
      firstName: firstName ?? '',
      isReminder,
      url: absoluteUrl(invitationPath(token)),
      declineUrl: absoluteUrl(declinePath(token)),
      unsubscribeUrl: absoluteUrl(`${DECLINE_POST_PATH}?token=${token}`),
    },
  });
}

/** The same road as the form. Null if the button has been pressed too often. */
export async function acceptInvitation({
  club,
  id,
  email,
  firstName,
}: Invitee): Promise<IntakeResult | null> {
  if ((await consume(`invitation for ${email}`, config().INTAKE_RATE_PER_EMAIL, 60)) > 0) return null;
  const submission = { club, email, firstName, abcMemberId: id, confirmed: true };
  return submitIntake({ ...submission, source: 'invitation', actor: MEMBER }, await settings());
}

/** They are not invited or enrolled unasked again, under this record or a later one. They can still ask. */
export async function declineInvitation(invitee: Invitee): Promise<void> {
  await transaction(async (tx) => {
    await lockPeople(tx);
    if (await isErased(tx, invitee.id)) return;
    const [record] = await findRecords(tx, isAnyOf([invitee]));
    // Someone who has left the gym is no longer in the directory.
    const member = record?.member ?? { ...invitee, isActive: false, isProspect: false, agreement: null };
    await changePerson(tx, await identify(tx, member), { declinedAt: new Date() });
  });
}
