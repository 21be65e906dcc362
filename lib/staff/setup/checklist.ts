import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { config } from '@/lib/platform/config';
import { db, transaction } from '@/lib/platform/db';
import { storeSetting } from '@/lib/platform/settings/store';
import { UserError } from '@/lib/values/errors';

/** What only a person can confirm, because the bridge has been tested against stand-ins alone. */
const CHECKS = [
  {
    key: 'verdicts',
    title: 'Preview an import of each club',
    confirm:
      'The verdicts and amounts match ABC for a monthly, a bi-weekly, a paid-in-full, a frozen and a cancelled member.',
    href: '/admin/imports',
  },
  {
    key: 'enroll',
    title: 'Enroll a colleague through the form',
    confirm:
      'Mindbody has one client and one contract, the sale is $0, and the password email arrives. If the placeholder card is refused, choose account credit under Settings, Connections.',
    href: '/',
  },
  {
    key: 'again',
    title: 'Send the same form again',
    confirm: 'Nothing more is added in Mindbody.',
    href: '/',
  },
  {
    key: 'deactivated',
    title: 'Enroll someone whom the studio has deactivated',
    confirm: 'Their existing client is reactivated, and keeps its details.',
    href: '/',
  },
  {
    key: 'sweep',
    title: 'Preview a sweep',
    confirm:
      'Nobody is reported missing from ABC. If some are, ask whoever hosts the bridge to lower ABC_IDS_PER_CALL.',
    href: '/admin/runs',
  },
  {
    key: 'end',
    title: 'End the colleague’s membership',
    confirm: 'Every row of the contract shows a termination date in Mindbody, and no fee.',
    href: '/admin/members',
  },
  {
    key: 'terms',
    title: 'Read your agreement with Mindbody',
    confirm:
      'It allows as many calls a minute as MBO_RATE_PER_MINUTE, and replies to be kept for as long as Settings says.',
    href: '/admin/settings',
  },
];

export type ChecklistItem = (typeof CHECKS)[number] & { isDone: boolean };

const PREFIX = 'checklist:';
const HIDDEN = `${PREFIX}hidden`;

/** Empty in the demo, once every check is done, and once an admin has put the list away. */
export async function goLiveChecklist(): Promise<ChecklistItem[]> {
  if (config().mode === 'demo') return [];
  const rows = await db().setting.findMany({
    where: { key: { startsWith: PREFIX }, value: { equals: true } },
  });
  const ticked = new Set(rows.map(({ key }) => key));
  const items = CHECKS.map((check) => ({ ...check, isDone: ticked.has(PREFIX + check.key) }));
  return ticked.has(HIDDEN) || items.every(({ isDone }) => isDone) ? [] : items;
}

export async function markCheck(admin: Staff, key: string, isDone: boolean): Promise<void> {
  const check = CHECKS.find((each) => each.key === key);
  if (!check) throw new UserError('That is not on the checklist.');
  await record(admin, PREFIX + key, isDone, `Marked “${check.title}” as ${isDone ? 'done' : 'not done'}.`);
}

export function hideChecklist(admin: Staff): Promise<void> {
  return record(admin, HIDDEN, true, 'Put away the checks on the real site.');
}

async function record(admin: Staff, key: string, value: boolean, message: string): Promise<void> {
  assertAdmin(admin);
  await transaction(async (tx) => {
    await storeSetting(tx, key, value);
    await audit(tx, admin.email, message);
  });
}
