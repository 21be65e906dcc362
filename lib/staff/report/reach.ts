import { judge } from '@/lib/members/eligibility/judge';
import { knownContracts, plansHolding } from '@/lib/members/reconcile/plan-contracts';
import { db } from '@/lib/platform/db';
import { clubName, type Settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import type { Member } from '@/lib/vendors/abc/member';

/** `invited` is of those who qualify. `holding` includes the exempt and those in notice, so it can be the larger. */
export type Counts = { qualifying: number; invited: number; holding: number };
export type Share = Counts & { name: string };
export type Reach = { total: Counts; byClub: Share[]; byPlan: Share[]; unreadClubs: string[] };

type Cell = Partial<Counts> & { club: string; plan: string };

const NO_PLAN = 'An earlier contract';

/** Who qualifies, was invited and holds the membership today. Each person counts once. */
export async function findReach(current: Settings): Promise<Reach> {
  const [qualifiers, holders, reads] = await Promise.all([
    countQualifiers(current),
    countHolders(current),
    db().directoryRead.findMany(),
  ]);
  const cells = [...qualifiers, ...holders];
  const shares = (key: 'club' | 'plan', always: string[]): Share[] => {
    const groups = Map.groupBy(cells, (cell) => cell[key]);
    return [...new Set([...always, ...groups.keys()])].map((name) => ({
      name,
      ...sum(groups.get(name) ?? []),
    }));
  };
  return {
    total: sum(cells),
    byClub: shares(
      'club',
      current.clubs.map(({ number }) => number),
    ).map((share) => ({ ...share, name: clubName(current, share.name) })),
    byPlan: shares(
      'plan',
      plansOf(current).map(({ name }) => name),
    ),
    unreadClubs: current.clubs
      .filter(({ number }) => !reads.some(({ club }) => club === number))
      .map(({ name }) => name),
  };
}

function sum(cells: Cell[]): Counts {
  const of = (key: keyof Counts): number => cells.reduce((total, cell) => total + (cell[key] ?? 0), 0);
  return { qualifying: of('qualifying'), invited: of('invited'), holding: of('holding') };
}

type Alike = { terms: Member; people: string[]; invited: string[] };

/** Records on the same terms are judged once, so a large directory costs one scan and few rows. */
async function countQualifiers(current: Settings): Promise<Cell[]> {
  const groups = await db().$queryRaw<Alike[]>`
    SELECT jsonb_build_object('club', club, 'isActive', active, 'isProspect', prospect, 'status', status, 'agreement', agreement) AS terms,
      json_agg(who) AS people, coalesce(json_agg(who) FILTER (WHERE invited_at IS NOT NULL), '[]') AS invited
    FROM (
      SELECT record.club, member->'isActive' AS active, member->'isProspect' AS prospect, member->>'status' AS status,
        nullif(member->'agreement', 'null') - 'number' AS agreement, invited_at,
        -- Those who never asked have no person yet, and are known by name, birth date and email, or else by member id.
        coalesce('#' || person_id, name_key || email, abc_member_id) AS who
      FROM abc_records record LEFT JOIN qualifiers USING (abc_member_id)
      WHERE listed AND record.club = ANY(${current.clubs.map(({ number }) => number)}::text[])) records
    GROUP BY club, active, prospect, status, agreement ORDER BY club`;

  const byPlan = Map.groupBy(groups, ({ terms }) => judge(terms, current).plan);
  const invited = new Set(groups.flatMap((group) => group.invited));
  const counted = new Set<string>();
  // The highest plan first, since that is the one that a person is due.
  return plansOf(current).flatMap(({ name: plan }) =>
    (byPlan.get(plan) ?? []).map(({ terms, people }) => {
      const fresh = people.filter((who) => !counted.has(who) && counted.add(who));
      return {
        club: terms.club,
        plan,
        qualifying: fresh.length,
        invited: fresh.filter((who) => invited.has(who)).length,
      };
    }),
  );
}

async function countHolders(current: Settings): Promise<Cell[]> {
  const [plans, known] = [plansOf(current), await knownContracts()];
  const groups = await db().$queryRaw<
    { club: string; due: string | null; contractId: number | null; holding: number }[]
  >`
    SELECT coalesce(club, (SELECT min(club) FROM intake_attempts WHERE person_id = people.id)) AS club, plan AS due,
      contract_id AS "contractId", count(*)::int AS holding
    FROM people WHERE holding IN ('held', 'ending') GROUP BY 1, 2, 3`;
  return groups.map(({ club, due, contractId, holding }) => {
    const theirs = plans.length === 1 ? plans : plansHolding(contractId ?? 0, plans, known);
    // Two plans may name one contract.
    const plan = theirs.find(({ name }) => name === due) ?? theirs.at(-1);
    return { club, plan: plan?.name ?? NO_PLAN, holding };
  });
}
