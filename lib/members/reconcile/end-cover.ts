import { attemptsOf } from '@/lib/members/attempts/attempt';
import { move, record } from '@/lib/members/attempts/change';
import { queueTask } from '@/lib/members/attempts/tasks';
import { countLoss } from '@/lib/members/ledger/changes';
import { forgetQualifiers } from '@/lib/members/newcomers/qualifiers';
import { NO_CLIENT } from '@/lib/members/people/client-marks';
import { changePerson, decidingRecord, isDue, lockPerson } from '@/lib/members/people/person';
import { Problem } from '@/lib/members/problems';
import { notShownYet } from '@/lib/members/writes/turn';
import { type Db, db } from '@/lib/platform/db';
import { absoluteUrl } from '@/lib/platform/links';
import { mailMember } from '@/lib/platform/mail/outbox';
import type { Conclusion } from './conclude';
import { endRows } from './end-rows';
import { findTheirClient } from './find-client';
import { readHoldings } from './holdings';
import { liveRows } from './rows';
import type { Ending, Outcome, Work } from './work';

const NO_LONGER = { termination_started: false, may_hold_contract: false };

/** Ends every row that covers today or a later day. They are not "ended" while any of that remains. */
export async function endCover(work: Work, ending: Ending, mayMail: boolean): Promise<Conclusion> {
  const { attempt, person } = work;
  const isLeftover = attempt.problemCode === 'may_hold_contract';
  if (
    isLeftover &&
    (await attemptsOf(person.id)).some(
      ({ id, status }) => id !== attempt.id && ['mb_success', 'enqueued'].includes(status),
    )
  )
    return closeRecord(
      work,
      ending,
      'Their client is enrolled under another record, and keeps the contract.',
      false,
    );

  const holdings = await readHoldings(work, () => findTheirClient(work)).catch((error: unknown) => {
    if (error instanceof Problem && ending.isOrder) return error;
    throw error;
  });
  if (holdings instanceof Problem) {
    if (holdings.code === 'shared_client')
      return closeRecord(work, ending, 'Their client is another member’s too, and keeps the contract.', true);
    if (holdings.code !== 'client_gone' || !isLeftover) throw holdings;
    const why =
      'Mindbody no longer has their client. If the studio merged it into another, ask them to end any contract there.';
    return closeRecord(work, ending, why, true);
  }
  if (holdings.unshownForMs > 0) throw notShownYet(holdings.unshownForMs);

  const live = liveRows(holdings.rows, holdings.today);
  if (live.length > 0) {
    await record(db(), attempt.id, { payload: { termination_started: true } });
    await changePerson(db(), person.id, {
      holding: 'ending',
      endedBy: ending.by,
      endedReason: ending.reason,
    });
    await endRows(work, holdings, live);
  }
  return (tx) =>
    concludeEnded(tx, work, ending, { hadCover: live.length > 0 || person.holding === 'ending', mayMail });
}

/** For a record with no contract of its own to end, which would otherwise wait for staff for ever. */
function closeRecord(
  { attempt, person }: Work,
  { by }: Ending,
  why: string,
  losesClient: boolean,
): Conclusion {
  const note = `Closed this record, and changed nothing in Mindbody. ${why}`;
  return async (tx) => {
    await lockPerson(tx, person.id);
    for (const { id } of losesClient ? await attemptsOf(person.id, tx) : [attempt])
      await move(tx, id, [{ to: 'terminated', message: note }], { actor: by, payload: NO_LONGER });
    if (losesClient)
      await changePerson(tx, person.id, { ...NO_CLIENT, holding: 'none', endedAt: new Date(), endedBy: by });
    return { result: 'left', note };
  };
}

async function concludeEnded(
  tx: Db,
  work: Work,
  ending: Ending,
  { hadCover, mayMail }: { hadCover: boolean; mayMail: boolean },
): Promise<Outcome> {
  const person = await lockPerson(tx, work.personId);
  const reason = `${ending.reason}${hadCover ? '' : ' Mindbody had no open contract for them.'}`;
  const isWantedAgain = isDue(person) && (!ending.isOrder || person.askedAt !== null);
  if (work.attempt.status === 'mb_success') await countLoss(tx, person, ending.isOrder);

  await changePerson(tx, person.id, {
    ...{
      holding: 'none',
      purchaseRowId: null,
      movingFrom: null,
      coverStopsOn: null,
      noticeEndsOn: null,
      rows: [],
      rowsReadAt: null,
    },
    ...{ endedAt: new Date(), endedBy: ending.by, endedReason: ending.reason },
    ...(isWantedAgain ? { askedAt: new Date() } : { askedAt: null, approved: false, exemption: null }),
  });
  // One person has one contract, so it ends for their other clubs too.
  for (const { id, status } of await attemptsOf(person.id, tx)) {
    if (id !== work.attemptId && status !== 'mb_success' && status !== 'enqueued') continue;
    const eligibility = { verdict: person.verdict ?? 'unsure', reason: person.reason ?? '' };
    const payload = {
      ...NO_LONGER,
      ...(person.verdict && { eligibility }),
      ...(!isWantedAgain && { exemption: null }),
    };
    const again = isWantedAgain
      ? [{ to: 'enqueued', message: 'They qualified again while it was being ended.' } as const]
      : [];
    const moved = await move(tx, id, [{ to: 'terminated', message: reason }, ...again], {
      actor: ending.by,
      payload,
    });
    if (moved && isWantedAgain) await queueTask(tx, id, 'enroll');
  }
  if (isWantedAgain)
    return { result: 'ended', note: `${reason} They qualified again meanwhile, and get a new contract.` };

  if (!ending.isOrder)
    await forgetQualifiers(
      tx,
      work.dossier.records.map(({ member }) => member.id),
    );
  const { email, firstName = '' } = (await decidingRecord(tx, person)) ?? {};
  if (hadCover && mayMail && email)
    await mailMember(tx, work.attemptId, email, { kind: 'member_ended', firstName, url: absoluteUrl('/') });
  return { result: 'ended', note: reason };
}
