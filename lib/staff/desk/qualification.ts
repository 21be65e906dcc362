import type { StoredRecord } from '@/lib/members/directory/records';
import { type Due, dueOf } from '@/lib/members/eligibility/due';
import type { Person } from '@/lib/members/people/person';
import { db } from '@/lib/platform/db';
import type { Rules } from '@/lib/platform/settings/plans';

/** Whether someone qualifies, and when ABC said what that rests on. `asOf` is null if that is not known. */
export type Qualification = Due & { asOf: Date | null };

/** When each club's list of members was last read. */
export type ListTimes = Map<string, Date>;

export async function readListTimes(): Promise<ListTimes> {
  return new Map((await db().directoryRead.findMany()).map(({ club, beganAt }) => [club, beganAt]));
}

/**
 * By today's rules and the latest that ABC said. A person's own verdict will not do, since sweeps renew only those of
 * holders. Null if nothing is known that could still be true.
 */
export function qualificationOf(
  { person, records }: { person: Person | null; records: StoredRecord[] },
  listTimes: ListTimes,
  rules: Rules,
): Qualification | null {
  const judgedAt = person?.judgedAt ?? null;
  const holds = person !== null && person.holding !== 'none';
  const listsSince = ({ member }: StoredRecord): Date[] => {
    const readAt = listTimes.get(member.club);
    return readAt && (!judgedAt || readAt > judgedAt) ? [readAt] : [];
  };
  // A sweep asks ABC for a holder whom the list lacks. For anyone else, the list is the last word.
  const isMissed = (record: StoredRecord): boolean =>
    !holds && !record.listed && record.member.isActive && listsSince(record).length > 0;
  const told = records.filter((record) => record.listed || isMissed(record));

  const [latest] = told.flatMap(listsSince).toSorted((a, b) => b.getTime() - a.getTime());
  const asOf = latest ?? judgedAt;

  const answers = records.map((record) => ({ member: record.member, gone: record.gone || isMissed(record) }));
  // The older bridge kept only a record's id, and so nothing to judge.
  const canJudge = records.some(({ member }) => asOf || member.agreement);
  const stored = person?.verdict && { verdict: person.verdict, reason: person.reason ?? '' };
  const due = canJudge ? dueOf(answers, rules) : stored;
  // Release 1.0.0 left a leaver with the record that they were enrolled on.
  const isOutdated = !asOf && !holds && person?.endedAt && due?.verdict === 'eligible';
  return due && !isOutdated ? { ...due, asOf } : null;
}
