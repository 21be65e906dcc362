import { knownBirthDate, type StoredRecord } from '@/lib/members/directory/records';
import { birthDatesConflict } from '@/lib/members/people/compare-records';
import { coverStopsOn, liveRows } from '@/lib/members/reconcile/rows';
import { clubName, type Settings } from '@/lib/platform/settings';
import { readableDay } from '@/lib/values/days';
import { isSameFirstName, isSameName, type Name } from '@/lib/values/names';
import { phoneKey, readablePhone } from '@/lib/values/phones';
import { normalizeEmail } from '@/lib/values/text';
import { fullName } from '@/lib/vendors/abc/member';
import type { Account, ContractRow } from '@/lib/vendors/mindbody/types';

/** One line of what staff tell people apart by. `differs` from the member whose page it is on. */
export type Fact = { label: string; value: string | null; differs?: boolean };

export type Someone = Name & {
  club?: string;
  email?: string;
  phone?: string;
  otherPhone?: string;
  birthDate?: string | null;
};

const phonesOf = ({ phone, otherPhone }: Someone): string[] =>
  [phone, otherPhone].flatMap((number) => phoneKey(number) ?? []);

/** What either side lacks is no difference. */
export function contactFacts(one: Someone, against: Someone = {}): Fact[] {
  const [phones, theirPhones] = [phonesOf(one), phonesOf(against)];
  const birthDate = knownBirthDate(one.birthDate);
  const isNamesake = against.lastName
    ? isSameName(one, against)
    : isSameFirstName(one.firstName, against.firstName);
  return [
    {
      label: 'Name',
      value: fullName(one) || null,
      differs: Boolean(one.firstName && against.firstName) && !isNamesake,
    },
    {
      label: 'Email',
      value: one.email || null,
      differs: Boolean(
        one.email && against.email && normalizeEmail(one.email) !== normalizeEmail(against.email),
      ),
    },
    {
      label: 'Phone',
      value:
        [
          ...new Set([one.phone, one.otherPhone].flatMap((phone) => (phone ? readablePhone(phone) : []))),
        ].join('\n') || null,
      differs:
        phones.length > 0 && theirPhones.length > 0 && !phones.some((phone) => theirPhones.includes(phone)),
    },
    {
      label: 'Birth date',
      value: birthDate && readableDay(birthDate),
      differs: birthDatesConflict(one.birthDate, against.birthDate),
    },
  ];
}

export function recordFacts(
  { member, gone }: StoredRecord,
  current: Settings,
  against: Someone = {},
): Fact[] {
  const { club, agreement, status, isActive, barcode } = member;
  const state = gone ? 'No longer in ABC' : (status ?? (isActive ? null : 'Not active'));
  return [
    ...contactFacts(member, against),
    {
      label: 'Club',
      value: clubName(current, club),
      differs: Boolean(against.club) && against.club !== club,
    },
    { label: 'Gym plan', value: [agreement?.membershipType, state].filter(Boolean).join(', ') || null },
    { label: 'Key tag', value: barcode ?? null },
    { label: 'Agreement', value: agreement?.number ?? null },
  ];
}

export function clientFacts(
  account: Account,
  against: Someone,
  { contractNames, today }: { contractNames: Map<number, string>; today: string },
): Fact[] {
  const contracts = [...Map.groupBy(account.rows, ({ contractId }) => contractId)].map(
    ([id, rows]) => `${contractNames.get(id) ?? `Contract ${id}`}: ${describeCover(rows, today)}`,
  );
  return [
    ...contactFacts(account, against),
    { label: 'Created', value: account.createdOn && readableDay(account.createdOn) },
    { label: 'Active', value: account.active ? 'Yes' : 'No' },
    { label: 'Contracts', value: contracts.join('\n') || 'None' },
  ];
}

/** The rows of one contract, as in "since March 4, 2027". */
export function describeCover(rows: ContractRow[], today: string): string {
  const [live] = liveRows(rows, today);
  if (!live) {
    const last = rows
      .flatMap((row) => row.terminationDate ?? row.endDate ?? [])
      .toSorted()
      .at(-1);
    return last && last <= today ? `ended ${readableDay(last)}` : 'ended';
  }
  const stopsOn = coverStopsOn(rows, today);
  const start = live.startDate
    ? `${live.startDate > today ? 'starts' : 'since'} ${readableDay(live.startDate)}`
    : 'in force';
  return stopsOn ? `${start}, stops ${readableDay(stopsOn)}` : start;
}
