import { isAnyOf, keyOf, type StoredRecord, storeRecords } from '@/lib/members/directory/records';
import { type Answered, dueOf } from '@/lib/members/eligibility/due';
import { whyNotActive } from '@/lib/members/eligibility/judge';
import { transaction } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import { findMembersByIds } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { lockPeople } from './person';

/** ABC's answer for each record, by `keyOf`. */
export type Answers = Map<string, Answered>;

/** Without the cancelled records that they left behind at a club that is no longer the bridge's, which ABC may refuse for ever. */
export function recordsThatCount(
  records: StoredRecord[],
  { clubs }: Settings,
  fresh: Member[] = [],
): StoredRecord[] {
  const isOurs = ({ club }: Member): boolean => clubs.some(({ number }) => number === club);
  if (![...fresh, ...records.map(({ member }) => member)].some(isOurs)) return records;
  return records.filter(({ member }) => isOurs(member) || !whyNotActive(member));
}

/** Asks about one person's records, besides those that are `fresh`. A club that fails is passed over if they qualify as well without it. */
export async function askAboutPerson(
  caller: Caller,
  records: StoredRecord[],
  current: Settings,
  fresh: Member[] = [],
): Promise<Answers> {
  const counted = recordsThatCount(records, current, fresh);
  const { answers, failures } = await askEachClub(() => caller, counted);
  const [failure] = failures.values();
  if (!failure) return answers;

  const unasked = counted.flatMap(({ member, gone }): Answered[] =>
    failures.has(member.club) ? [{ member, gone, unasked: true }] : [],
  );
  const answered = [...fresh.map((member) => ({ member })), ...answers.values()];
  const { verdict, plan } = dueOf(answered, current);
  if (verdict !== 'eligible' || plan !== dueOf([...answered, ...unasked], current).plan) throw failure;
  for (const record of unasked) answers.set(keyOf(record.member), record);
  return answers;
}

/** One club's failure stops no other. `failures` are by club. */
export async function askEachClub(
  callerAt: (club: string) => Caller,
  records: StoredRecord[],
): Promise<{ answers: Answers; failures: Map<string, VendorError> }> {
  const answers: Answers = new Map();
  const failures = new Map<string, VendorError>();
  for (const [club, atClub] of Map.groupBy(records, ({ member }) => member.club))
    try {
      for (const [key, answer] of await askAbout(callerAt(club), atClub)) answers.set(key, answer);
    } catch (error) {
      if (!(error instanceof VendorError)) throw error;
      failures.set(club, error);
    }
  return { answers, failures };
}

/** Asks ABC for these records by id, and stores what it says. */
export async function askAbout(caller: Caller, records: StoredRecord[]): Promise<Answers> {
  const answers: Answers = new Map(records.map(({ member }) => [keyOf(member), { member, gone: true }]));
  if (answers.size === 0) return answers;
  const asked = [...answers.values()].map(({ member }) => member);
  for (const [club, members] of Map.groupBy(asked, (member) => member.club))
    for (const member of await findMembersByIds(
      caller,
      club,
      members.map(({ id }) => id),
    ))
      answers.set(keyOf(member), { member });

  const those = (isGone: boolean): Member[] =>
    [...answers.values()].flatMap(({ member, gone = false }) => (gone === isGone ? [member] : []));
  await transaction(async (tx) => {
    await lockPeople(tx);
    await storeRecords(tx, those(false));
    await tx.$executeRaw`UPDATE abc_records SET gone = true, listed = false WHERE ${isAnyOf(those(true))}`;
  });
  return answers;
}
