import { attemptsOf, memberPayload } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { keyOf } from '@/lib/members/directory/records';
import { judge } from '@/lib/members/eligibility/judge';
import { db, transaction } from '@/lib/platform/db';
import { databaseNow } from '@/lib/platform/db/sql';
import type { Settings } from '@/lib/platform/settings';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { askAboutPerson } from './ask-abc';
import { type Dossier, gatherDossiers } from './gather';
import { lockPeople } from './person';
import { storeDue } from './store-due';

/** Asks ABC about all of one person's records, and brings what they are due, and their attempts' copies, up to date. */
export async function refreshPerson(caller: Caller, personId: number, rules: Settings): Promise<void> {
  const asOf = await databaseNow(db());
  const [{ records }] = (await gatherDossiers([personId])) as [Dossier];
  const answers = await askAboutPerson(caller, records, rules);

  await transaction(async (tx) => {
    await lockPeople(tx);
    for (const attempt of await attemptsOf(personId, tx)) {
      const answer = answers.get(keyOf({ club: attempt.club, id: attempt.abcMemberId ?? '' }));
      if (!answer || answer.gone || answer.unasked) continue;
      const { member } = answer;
      await record(tx, attempt.id, { payload: memberPayload(member, judge(member, rules)) });
      if (member.email && member.email !== attempt.email)
        await tx.intakeAttempt.update({ where: { id: attempt.id }, data: { email: member.email } });
    }
    await storeDue(tx, [{ personId, records: [...answers.values()] }], rules, asOf);
  });
}
