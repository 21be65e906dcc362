import { listForStaff, unlist } from '@/lib/members/attempts/list-for-staff';
import { NO_RECORD } from '@/lib/members/eligibility/due';
import { judge } from '@/lib/members/eligibility/judge';
import { type Dossier, gatherDossiers, readDossiers } from '@/lib/members/people/gather';
import { findPeople, lockPeople, type Person } from '@/lib/members/people/person';
import { storeDue } from '@/lib/members/people/store-due';
import { knownContracts, type PlanContract, rankOf } from '@/lib/members/reconcile/plan-contracts';
import { type Db, db, transaction } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import { clubName, type Settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { addDays } from '@/lib/values/days';
import { answersFor } from './ask-abc';
import { failItems } from './fail-items';
import { type Finding, findingFor } from './finding';
import { findItems, type ItemResult, type SweepItem, type SweepRun, settleItems } from './items';

// Large, so that the few who are absent from a list fill the calls that ask for them by id.
const BATCH_SIZE = 1000;

type Enrolled = { id: number; personId: number | null; problemCode: string | null };

/** Works out what the next batch of one club's members are due. False if none is waiting. */
export async function checkNextBatch(run: SweepRun, lease: Lease, current: Settings): Promise<boolean> {
  const due = await findItems(db(), run.id, 'pending', BATCH_SIZE);
  const club = due[0]?.club;
  if (club === undefined) return false;
  const items = due.filter((item) => item.club === club);

  const failure = run.state.lists?.[club ?? '']?.failure;
  if (failure !== undefined) {
    await db().runItem.updateMany({
      where: { runId: run.id, club, outcome: 'pending' },
      data: { outcome: 'failed', reason: failure },
    });
    return true;
  }

  const dossiers = await gatherDossiers([
    ...new Set([...(await enrolledAmong(items)).values()].flatMap(({ personId }) => personId ?? [])),
  ]);
  // Read again, since gathering may have merged people.
  const attempts = await enrolledAmong(items);
  const { cases, unanswered } = await answersFor(run, club ?? '', dossiers, current);
  if (unanswered) {
    const [first, ...rest] = items.filter(({ attemptId }) =>
      unanswered.personIds.includes(attempts.get(attemptId)?.personId ?? 0),
    );
    if (first) await failItems([first, ...rest], unanswered.error);
  }

  const known = await knownContracts();
  // Which other records may be theirs depends on whether their own is still active, and ABC has only now said.
  const asked = dossiers.filter(({ records }) => records.some(({ listed }) => !listed));
  const reread = await readDossiers(
    db(),
    asked.map(({ personId }) => personId),
  );
  const dossierOf = new Map([...dossiers, ...reread].map((dossier) => [dossier.personId, dossier]));
  await transaction(async (tx) => {
    await lockPeople(tx);
    await lease.assertHeld(tx);
    await storeDue(tx, cases, current, new Date(run.state.asOf ?? run.createdAt));
    const people = await findPeople(
      cases.map(({ personId }) => personId),
      tx,
    );

    const results: ItemResult[] = [];
    const findings: [Person, Finding][] = [];
    for (const item of items) {
      const attempt = attempts.get(item.attemptId);
      const [person, dossier] = [people.get(attempt?.personId ?? 0), dossierOf.get(attempt?.personId ?? 0)];
      if (!attempt) results.push({ id: item.id, outcome: 'skipped', reason: 'They are no longer enrolled.' });
      else if (attempt.personId === null)
        results.push({ id: item.id, outcome: 'needs_look', reason: NO_RECORD, data: {} });
      else if (person && dossier) {
        const finding = find(item, attempt, person, dossier, known, current);
        const outcome = run.dryRun && finding.outcome === 'looking' ? 'kept' : finding.outcome;
        const losing = outcome === 'unqualified' && person.noticeEndsOn === null;
        results.push({ id: item.id, outcome, reason: finding.reason, data: { losing, routine: false } });
        findings.push([person, finding]);
      }
    }
    await settleItems(tx, 'pending', results);
    if (!run.dryRun) await followUp(tx, findings);
  });
  return true;
}

async function enrolledAmong(items: SweepItem[]): Promise<Map<number | null, Enrolled>> {
  const rows = await db().$queryRaw<Enrolled[]>`
    SELECT id, person_id AS "personId", problem_code AS "problemCode" FROM intake_attempts
    WHERE id = ANY(${items.map(({ attemptId }) => attemptId ?? 0)}) AND status = 'mb_success'`;
  return new Map(rows.map((attempt) => [attempt.id, attempt]));
}

function find(
  item: SweepItem,
  { problemCode }: Enrolled,
  person: Person,
  { unclear }: Dossier,
  known: PlanContract[],
  current: Settings,
): Finding {
  const isElsewhere = person.verdict === 'eligible' && person.club !== null && person.club !== item.club;
  return findingFor({
    person,
    rank: person.contractId === null ? 'right' : rankOf(person.contractId, person, plansOf(current), known),
    problemCode,
    mayHaveOtherRecord: unclear.some(
      ({ listed, member }) => listed && judge(member, current).verdict !== 'ineligible',
    ),
    through: isElsewhere ? clubName(current, person.club ?? '') : undefined,
    horizon: addDays(new Date().toISOString().slice(0, 10), current.sweepIntervalDays),
  });
}

/** A notice stands only while its reason does, and so does a doubt about who they are. */
async function followUp(tx: Db, findings: [Person, Finding][]): Promise<void> {
  const those = (fits: (person: Person, finding: Finding) => boolean): number[] =>
    findings.flatMap(([person, finding]) => (fits(person, finding) ? person.id : []));
  await unlist(
    tx,
    those((_, { list }) => !list),
    ['same_person'],
  );
  for (const [{ id }, { list, reason }] of findings) if (list) await listForStaff(tx, id, list, reason);
  const spared = those(({ noticeEndsOn }, { outcome }) => noticeEndsOn !== null && outcome !== 'unqualified');
  if (spared.length > 0)
    await tx.person.updateMany({ where: { id: { in: spared } }, data: { noticeEndsOn: null } });
}
