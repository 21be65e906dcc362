import { config } from '@/lib/platform/config';
import { missingCredentials } from '@/lib/platform/config/credentials';
import { clubName, type Settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { plural } from '@/lib/values/text';
import type { VendorHealth } from '@/lib/vendors/upstream/health';
import { VENDOR_NAMES } from '@/lib/vendors/upstream/vendor';
import type { Concern } from './concern';
import type { Health } from './health';

const inSettings = (page: string): Concern['link'] => ({
  href: `/admin/settings/${page}`,
  label: 'Open Settings',
  adminsOnly: true,
});
const JOBS = { href: '/admin/jobs', label: 'Open Jobs' };

/** Trouble that concerns no single member or sweep. */
export function bridgeConcerns(current: Settings, { vendors, mail, workers }: Health): Concern[] {
  const concerns: (Concern | false)[] = [
    workers.alive === 0 && {
      key: 'no_worker',
      tone: 'danger',
      title: 'No worker is running',
      meaning: 'Requests are saved, but nobody is enrolled and no email goes out until a worker runs.',
      remedy: 'Ask whoever hosts the bridge to start it again. It then catches up by itself.',
      link: JOBS,
    },
    missingCredentials(config()).length > 0 && {
      key: 'no_credentials',
      tone: 'danger',
      title: 'The bridge lacks its credentials',
      meaning:
        'Requests are saved, but wait. The credentials were taken out of the variables, or APP_SECRET has changed and they cannot be read.',
      remedy:
        'An admin can enter them again. If APP_SECRET has changed, putting the old one back also mends it.',
      link: inSettings('connections'),
    },
    ...vendors.map((health) => vendorConcern(health, current)),
    current.clubs.length === 0 && {
      key: 'no_clubs',
      tone: 'danger',
      title: 'No clubs are set up',
      meaning: 'Members cannot use the form until it has a club to choose.',
      remedy: 'An admin can add each club by its ABC number in Settings.',
      link: inSettings('clubs'),
    },
    plansOf(current).some(({ contract }) => !contract) && {
      key: 'no_contract',
      tone: 'danger',
      title: 'No contract is chosen',
      meaning: 'Nobody can be enrolled until the bridge knows which Mindbody contract is the free one.',
      remedy: 'An admin can choose the contract in Settings.',
      link: inSettings('plans'),
    },
    !mail.hasServer && {
      key: 'no_mail_server',
      tone: 'danger',
      title: 'No mail server is set',
      meaning: 'No alert, invitation or email to a member can be sent.',
      remedy: 'An admin can enter one under Settings, Connections.',
      link: inSettings('connections'),
    },
    mail.unsent > 0 && {
      key: 'unsent_mail',
      tone: 'danger',
      title: 'Email could not be sent',
      amount: plural(mail.unsent, 'email'),
      meaning:
        'Alerts may not be reaching anyone. The bridge keeps trying for a few days, unless the mail server refused for good.',
      remedy: 'Read the mail server’s answer in Jobs. Once the cause is mended, choose Resend.',
      link: { href: '/admin/jobs#mail', label: 'See email' },
    },
    current.writesPaused && {
      key: 'writes_paused',
      tone: 'warning',
      title: 'Enrollments and endings are on pause',
      meaning: 'Someone paused all changes to Mindbody. Jobs shows who, and what is waiting.',
      remedy: 'Choose Resume changes when the reason for the pause has passed.',
      link: JOBS,
    },
  ];
  return concerns.filter((concern) => concern !== false);
}

function vendorConcern(health: VendorHealth, current: Settings): Concern | false {
  const { vendor, state, refusedClubs, refusesSignIn, isOutage } = health;
  const name = VENDOR_NAMES[vendor];
  const about = { key: `${vendor}_trouble`, tone: 'danger' } as const;
  if (refusesSignIn)
    return {
      ...about,
      title: `${name} is not letting the bridge in`,
      meaning: `${name} refuses the bridge’s key or password. Requests are saved, and go on once it accepts them.`,
      remedy: `Ask ${name} whether they have changed. An admin can enter new ones under Settings, Connections.`,
      link: inSettings('connections'),
    };
  if (state === 'refused')
    return {
      ...about,
      title: `${name} refuses access to ${refusedClubs.map((club) => clubName(current, club)).join(', ')}`,
      meaning: 'Members there cannot be checked. Other clubs carry on.',
      remedy: `Check the club’s number in Settings. If it is right, ask ${name} to grant access to that club.`,
      link: inSettings('clubs'),
    };
  // A few failed calls are retried and need nobody.
  return (
    isOutage && {
      ...about,
      title: `${name} is not answering`,
      meaning: `Requests are saved, and go on by themselves when ${name} is back.`,
      remedy: `Nothing, for now. If it lasts more than a few hours, contact ${name} support.`,
      link: JOBS,
    }
  );
}
