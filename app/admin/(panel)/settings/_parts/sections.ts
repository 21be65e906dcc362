import type { SettingInput } from './setting-field';

export type Section = { title: string; description?: string; inputs: SettingInput[] };

/** The cards of plain fields. Clubs, plans and field defaults have editors of their own. */
export const SECTIONS = {
  eligibility: {
    title: 'Who qualifies',
    description:
      'Members who pay more than the threshold for their plan. If you raise a threshold, the next sweep ends the memberships that fall short of it.',
    inputs: [
      { key: 'biweeklyThresholdCents', kind: 'number', hint: 'Dollars due every two weeks.' },
      { key: 'monthlyThresholdCents', kind: 'number', hint: 'Dollars due each month.' },
      {
        key: 'paidInFullThresholdCents',
        kind: 'number',
        hint: 'Dollars paid up front.',
      },
    ],
  },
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
  contract: {
    title: 'Free membership',
    description: 'The Mindbody contract that qualifying members are given.',
    inputs: [{ key: 'contractName', hint: 'Its name in Mindbody.' }],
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
  sweeps: {
    title: 'Schedule and holds',
    description:
      'A sweep ends the memberships of those who no longer qualify. If a club would lose more than both limits below, nothing ends there until an admin approves.',
    inputs: [
      { key: 'sweepIntervalDays', kind: 'number' },
      { key: 'holdMembers', kind: 'number' },
      { key: 'holdPercent', kind: 'number', hint: 'Of the club’s enrolled members.' },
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
