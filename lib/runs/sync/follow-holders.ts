import type { StoredRecord } from '@/lib/members/directory/records';
import { dueOf } from '@/lib/members/eligibility/due';
import { whyNotActive } from '@/lib/members/eligibility/judge';
import { readDossiers } from '@/lib/members/people/gather';
import { attachRecords, ownersOf } from '@/lib/members/people/identify';
import { readNeighbourhood } from '@/lib/members/people/kin';
import { findPeople } from '@/lib/members/people/person';
import { knownContracts, rankOf } from '@/lib/members/reconcile/plan-contracts';
import { queueUpkeep } from '@/lib/members/reconcile/task';
import type { Db } from '@/lib/platform/db';
import type { Settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { startCheck } from '@/lib/runs/sweep/start-check';

/**
 * For changed records of people who hold the membership. The directory only says whom to look at: a move up goes to a job,
 * and a notice, or its end, to a check. Both ask ABC afresh. With no days of notice, only sweeps end anything.
 */
export async function followHolders(tx: Db, changed: StoredRecord[], current: Settings): Promise<void> {
  const anyInNotice = (await tx.person.count({ where: { noticeEndsOn: { not: null } }, take: 1 })) > 0;
  if (current.plans.length < 2 && current.graceDays === 0 && !anyInNotice) return;

  const around = await readNeighbourhood(
    tx,
    changed.map(({ member }) => member),
  );
  const owners = new Set<number>();
  for (const { member, personId } of changed) {
    const [owner, ...others] = ownersOf(around.kinOf([member]).same);
    if (!owner) continue;
    for (const id of [owner, ...others]) owners.add(id);
    // A record that is nobody's is deleted unseen when it leaves the list, and its owner would get no notice.
    if (personId === null && others.length === 0) await attachRecords(tx, owner, [member]);
  }
  const people = await findPeople([...owners], tx);
  const holders = [...people.values()].filter(({ holding }) => holding === 'held');
  const known = await knownContracts(tx);

  // ABC's changes do not show a member leaving for another club, so the old club's copy stays until its next full read.
  const clubOf = new Map(
    changed.flatMap(({ listed, member }) =>
      listed || whyNotActive(member) ? [[member.id, member.club]] : [],
    ),
  );
  const mayBeLeftBehind = ({ member }: StoredRecord): boolean =>
    (clubOf.get(member.id) ?? member.club) !== member.club;

  const movingUp: number[] = [];
  const toCheck: number[] = [];
  for (const { personId, records } of await readDossiers(
    tx,
    holders.map(({ id }) => id),
  )) {
    const { contractId = null, noticeEndsOn = null, exemption } = people.get(personId) ?? {};
    const active = records.filter((record) => record.listed && !mayBeLeftBehind(record));
    const { verdict, plan = null, unsurePlans = [] } = dueOf(active, current);
    const rank =
      contractId === null
        ? 'right'
        : rankOf(contractId, { verdict, plan, unsurePlans }, plansOf(current), known);
    const mayBeLeaving =
      !exemption &&
      (verdict === 'ineligible' || rank === 'higher' || (records.length > 0 && active.length === 0));

    if (rank === 'lower') movingUp.push(personId);
    if (
      noticeEndsOn === null
        ? mayBeLeaving && current.graceDays > 0
        : verdict === 'eligible' && rank !== 'higher'
    )
      toCheck.push(personId);
  }
  if (movingUp.length > 0) {
    await queueUpkeep(tx, movingUp);
    await tx.person.updateMany({ where: { id: { in: movingUp } }, data: { judgedAt: null } });
  }
  if (toCheck.length > 0) await startCheck(tx, toCheck, { readLists: false });
}
