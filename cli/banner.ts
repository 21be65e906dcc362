import { config } from '@/lib/platform/config';
import { DEMO_ADMIN, DEMO_SETTINGS } from './demo-settings';

/** Says that the bridge is ready. Tests and scripts wait for the words "is running". */
export async function printBanner({ web }: { web: boolean }): Promise<void> {
  const { mode, APP_URL, SMTP_URL, raw } = config();
  if (!SMTP_URL) console.error('Warning: SMTP_URL is not set, so no alert or other email can be sent.');
  if (mode === 'live' && !raw.APP_URL) {
    console.error(`Warning: APP_URL is not set, so links in emails lead to ${APP_URL}.`);
  }
  if (!web) console.log(`The Gym Bridge worker is running (${mode}).`);
  else if (mode === 'live')
    console.log(`Gym Bridge is running at ${APP_URL} (live). Staff: ${APP_URL}/admin`);
  else console.log(await demoBanner());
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
    'Ctrl-C stops it.',
  ].join('\n');
}
