import type { SettingInput } from './setting-field';

export type Section = { title: string; description?: string; inputs: SettingInput[] };

/** The cards of plain fields. Clubs, plans and field defaults have editors of their own. */
export const SECTIONS = {
  studio: {
    title: 'The studio',
    inputs: [
      { key: 'studioName', hint: 'As members read it on the form and in emails.' },
      {
        key: 'bookingUrl',
        hint: 'The studio’s page for booking a class. Members find it on the form, the status page and in emails.',
      },
      {
        key: 'locationId',
        kind: 'number',
        hint: 'The location that sells the contract. A studio with one location has number 1.',
      },
    ],
  },
  brand: {
    title: 'Name and colour',
    inputs: [
      { key: 'gymName', hint: 'Shown where there is no logo, and read out in its place.' },
      {
        key: 'brandColour',
        kind: 'colour',
        hint: 'For buttons and links. Any colour will do: the text is adjusted to stay readable. Leave it blank for the standard one.',
      },
    ],
  },
  members: {
    title: 'Words and emails',
    inputs: [
      { key: 'contactLine', hint: 'Shown on the form, on the status page and in emails.' },
      {
        key: 'memberEmails',
        kind: 'switch',
        hint: 'Tell members when they are enrolled, when a delayed check is done, and when their membership ends.',
      },
      {
        key: 'confirmByEmail',
        kind: 'switch',
        hint: 'Reveal nothing and enroll nobody until the member follows a link sent to their address.',
      },
    ],
  },
  alerts: {
    title: 'By email',
    inputs: [
      {
        key: 'alertRecipients',
        kind: 'emails',
        hint: 'Emailed when something fails, and after a sweep that changed anything. If blank, every admin is emailed.',
      },
    ],
  },
  enrolling: {
    title: 'Following ABC',
    description:
      'The bridge reads ABC to see who has joined, upgraded or come back. Members can always ask on the form.',
    inputs: [
      {
        key: 'enrollMode',
        hint: 'Those who already qualify are left alone until an admin chooses to invite or enroll them. Minors and those who declined are never invited or enrolled unasked.',
        choices: [
          {
            value: 'form',
            label: 'Wait for them to ask',
            hint: 'Nothing is sent. Staff can see who qualifies.',
          },
          {
            value: 'invite',
            label: 'Invite them by email',
            hint: 'One email with a button to accept, and one reminder.',
          },
          {
            value: 'automatic',
            label: 'Enroll them',
            hint: 'Their details go to the studio without their asking.',
          },
        ],
      },
      {
        key: 'syncIntervalMinutes',
        kind: 'number',
        hint: 'A sync asks ABC what has changed, in one call a club if nothing has. Every member is also read each night; 0 leaves only that.',
      },
    ],
  },
  notice: {
    title: 'Notice',
    inputs: [
      {
        key: 'graceDays',
        kind: 'number',
        hint: 'Someone who stops qualifying is emailed why, the date that it ends and how to keep it. With 0 there is no notice, and the next sweep ends it.',
      },
    ],
  },
  sweeps: {
    title: 'Schedule and holds',
    description:
      'A sweep ends the memberships of those who no longer qualify. If a club would lose more than both limits below, nothing ends there until an admin approves.',
    inputs: [
      { key: 'sweepIntervalDays', kind: 'number' },
      { key: 'holdMembers', kind: 'number' },
      { key: 'holdPercent', kind: 'number', hint: 'Of the club’s enrolled members.' },
      {
        key: 'sweepMindbodyReads',
        kind: 'number',
        hint: 'A sweep also looks in Mindbody for contracts that have run out or been removed. It reads those that it doubts, and up to this many others. Each is a call that Mindbody may bill.',
      },
    ],
  },
  website: {
    title: 'Your own scripts',
    description:
      'The form above needs nothing here. Allow a site here only if its own scripts call the bridge.',
    inputs: [{ key: 'allowedOrigins', kind: 'websites', hint: 'Such as https://www.example.com.' }],
  },
  keeping: {
    title: 'Old records',
    description: 'Enrolled members, and anything that waits for staff, are never removed.',
    inputs: [
      {
        key: 'keepEndedDays',
        kind: 'number',
        hint: 'Requests that were not found, did not qualify or have ended.',
      },
      {
        key: 'keepCallBodiesHours',
        kind: 'number',
        hint: 'What ABC and Mindbody sent, under a member’s Technical details. Mindbody’s terms may limit this to 48.',
      },
    ],
  },
} satisfies Record<string, Section>;
