import { PROBLEMS } from '@/lib/members/problems';
import type { MailMessage } from '@/lib/platform/mail/messages';

export const LINK = 'https://bridge.example.com/some/page?token=abc-123';

type Samples = { [Kind in MailMessage['kind']]: Omit<Extract<MailMessage, { kind: Kind }>, 'kind'> };

/** One message of every kind, with `name` wherever a person's or a vendor's own text goes. */
export function samples(name: string): MailMessage[] {
  const [url, email, club] = [LINK, 'morgan.monthly@example.com', 'Downtown'];
  const error = `Mindbody client/addclient: The postal code of ${name} is not valid for this state.`;
  const payload = JSON.stringify(
    { attempt: 12, request: { email }, response: { member_name: name } },
    null,
    2,
  );
  const step = 'Finding or adding the client in Mindbody';
  const lines = [{ club, name, reason: 'Pays $39.99 monthly; needs more than $49.00.' }];
  const all: Samples = {
    attempt_failed: { ...PROBLEMS.mindbody_refused, who: { name, email, club }, step, url, error, payload },
    confirmation_failed: { who: { email, club }, url, error },
    outage_began: { vendor: 'Mindbody', cause: 'down', error, url },
    outage_ended: { vendor: 'Mindbody', url },
    run_digest: {
      title: 'The sweep ended 3 memberships',
      summary: 'It checked 120 members.',
      sections: [{ heading: 'Ended', count: 3, lines }],
      url,
    },
    backup_trouble: {
      title: 'The last backup failed',
      meaning: 'What has changed since the last good backup could be lost.',
      remedy: 'Ask your host to check that the disk has room.',
      error: name,
      url,
    },
    monthly_report: {
      month: 'March 2031',
      summary: 'Members gained 12 memberships and lost 3.',
      sections: [{ heading: 'Today, by club', facts: [[name, '80 qualify, 9 invited, 41 hold it']] }],
      url,
    },
    test: {},
    staff_invite: { name, invitedBy: name, url },
    staff_password_reset: { name, url },
    member_confirm: { url, hours: 24 },
    member_enrolled: { firstName: name, lastName: 'Monthly', email, url },
    member_checked: { firstName: name, qualifies: true, url },
    member_notice: {
      firstName: name,
      reason: 'Pays $39.99 monthly; needs more than $49.00.',
      endsOn: '2031-03-04',
      lowerPlan: null,
      url,
    },
    member_invitation: {
      firstName: name,
      isReminder: false,
      url,
      declineUrl: `${url}/decline`,
      unsubscribeUrl: `${url}/unsubscribe`,
    },
    member_ended: { firstName: name, url },
  };
  return Object.entries(all).map(([kind, fields]) => ({ kind, ...fields }) as MailMessage);
}
