import { config } from '@/lib/platform/config';
import { missingCredentials } from '@/lib/platform/config/credentials';
import { absoluteUrl } from '@/lib/platform/links';
import { isSettingUp } from '@/lib/platform/settings/setup-state';
import { DEMO_ADMIN, DEMO_SETTINGS } from './demo-settings';

type Started = { web: boolean; setupLink?: string };

/** Says that the bridge is ready. Tests and scripts wait for the words "is running". */
export async function printBanner({ web, setupLink }: Started): Promise<void> {
  const { mode, APP_URL } = config();
  if (await isSettingUp()) {
    return console.log(
      web ? setupBanner(setupLink) : 'The Gym Bridge worker is running, and waits for set-up.',
    );
  }
  for (const warning of warnings()) console.error(`Warning: ${warning}`);
  if (!web) console.log(`The Gym Bridge worker is running (${mode}).`);
  else if (mode === 'live')
    console.log(`Gym Bridge is running at ${APP_URL} (live). Staff: ${APP_URL}/admin`);
  else console.log(await demoBanner());
}

function warnings(): string[] {
  const { mode, APP_URL, SMTP_URL, raw, stored } = config();
  const missing = missingCredentials(config());
  return [
    missing.length > 0 &&
      `no value for ${missing.join(', ')}: enter the credentials under Settings, Connections.`,
    !SMTP_URL && 'SMTP_URL is not set, so no alert or other email can be sent.',
    mode === 'live' &&
      !raw.APP_URL &&
      !stored.APP_URL &&
      `APP_URL is not set, so links in emails lead to ${APP_URL}.`,
  ].filter((warning) => warning !== false);
}

function setupBanner(setupLink: string | undefined): string {
  const link = setupLink ?? absoluteUrl('/admin/setup');
  return [
    '',
    'Gym Bridge is running (live), and waits to be set up. Open this link in a browser:',
    '',
    `  ${link}`,
    '',
    setupLink
      ? 'It creates the first admin, so keep it to yourself. It works once, for a day; starting again prints a new one.'
      : 'Sign in to carry on where you stopped. If the password is lost, run "gym-bridge recover-admin EMAIL".',
    ...(new URL(link).hostname === 'localhost'
      ? ['From another computer, put this machine’s name or address in place of localhost.']
      : []),
  ].join('\n');
}

async function demoBanner(): Promise<string> {
  const { demoMembers } = await import('@/sandbox');
  const { APP_URL, ADMIN_EMAIL, ADMIN_PASSWORD } = config();
  const password = ADMIN_PASSWORD === DEMO_ADMIN.password ? ADMIN_PASSWORD : '(your ADMIN_PASSWORD)';
  const clubName = (club: string): string =>
    DEMO_SETTINGS.clubs.find(({ number }) => number === club)?.name ?? club;
  const width = Math.max(...demoMembers.map(({ email }) => email.length));
  const nameWidth = Math.max(...demoMembers.map(({ firstName }) => firstName.length));
  return [
    '',
    'Gym Bridge is running as a demo. ABC, Mindbody and mail are stand-ins on this machine.',
    '',
    `  Member form   ${APP_URL}`,
    `  Staff panel   ${APP_URL}/admin`,
    `  Sign in       ${ADMIN_EMAIL} / ${password}`,
    `  Stand-ins     ${APP_URL}/demo`,
    '',
    'Members to try, with any phone number such as 212 555 0142:',
    '',
    ...demoMembers.map(
      ({ email, club, firstName, expect }) =>
        `  ${email.padEnd(width)}  ${clubName(club)}  ${firstName.padEnd(nameWidth)}  ${expect}`,
    ),
    '',
    'Ctrl-C stops it. When you are ready for real members, run "gym-bridge start --live".',
  ].join('\n');
}
