import { record } from '@/lib/members/attempts/change';
import type { Subject } from '@/lib/members/writes/turn';
import type { Db } from '@/lib/platform/db';
import { absoluteUrl, statusPath } from '@/lib/platform/links';
import { mailMember } from '@/lib/platform/mail/outbox';
import { readableDay } from '@/lib/values/days';
import { changePerson, decidingRecord, lockPerson } from './person';

/** Tells a leaver why, on which day, and how to keep the membership. Someone who is in notice already is not told twice. */
export async function giveNotice(tx: Db, { personId, attemptId }: Subject, endsOn: string): Promise<void> {
  const person = await lockPerson(tx, personId);
  if (person.noticeEndsOn !== null) return;
  const lowerPlan = person.verdict === 'eligible' ? person.plan : null;
  const what = lowerPlan ? `they move to the plan “${lowerPlan}”` : 'the membership ends';
  await record(tx, attemptId, {
    event: { kind: 'notice', message: `Gave notice that ${what} on ${readableDay(endsOn)}.` },
  });
  await changePerson(tx, personId, { noticeEndsOn: endsOn });

  const { email, firstName = '' } = (await decidingRecord(tx, person)) ?? {};
  const { statusToken } = await tx.intakeAttempt.findUniqueOrThrow({ where: { id: attemptId } });
  if (email)
    await mailMember(tx, attemptId, email, {
      kind: 'member_notice',
      firstName,
      reason: person.reason ?? '',
      endsOn,
      lowerPlan,
      url: absoluteUrl(statusPath(statusToken)),
    });
}
