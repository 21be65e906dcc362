import { isAnyOf, keyOf, type StoredRecord, storeRecords } from '@/lib/members/directory/records';
import type { Answered } from '@/lib/members/eligibility/due';
import { transaction } from '@/lib/platform/db';
import { findMembersByIds } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { lockPeople } from './person';

/** ABC's answer for each record, by `keyOf`. */
export type Answers = Map<string, Answered>;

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
