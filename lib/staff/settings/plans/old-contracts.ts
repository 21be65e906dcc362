import { queueTask } from '@/lib/members/attempts/tasks';
import { findFreeContract } from '@/lib/members/reconcile/find-contract';
import { learnContracts, rankOf } from '@/lib/members/reconcile/plan-contracts';
import { audit } from '@/lib/platform/audit';
import { assertAdmin, type Staff } from '@/lib/platform/auth/staff';
import { db, Prisma, transaction } from '@/lib/platform/db';
import { type Settings, settings } from '@/lib/platform/settings';
import { plansOf } from '@/lib/platform/settings/plans';
import { UserError } from '@/lib/values/errors';
import { fold, plural } from '@/lib/values/text';
import { listContracts } from '@/lib/vendors/mindbody/site';

/** Those on a plan who hold a contract that no plan names any more. `moving` have been asked for, and `staying` not. */
export type OldContract = {
  plan: string;
  contractId: number;
  from: string;
  to: string;
  staying: number;
  moving: number;
};

const BATCH_SIZE = 200;

// Someone who may be due a better plan is left until that is clear.
const HOLDERS = Prisma.sql`holding = 'held' AND verdict = 'eligible' AND unsure_plans = '{}'
  AND EXISTS (SELECT FROM intake_attempts WHERE person_id = people.id AND status = 'mb_success')`;

export async function listOldContracts(current: Settings): Promise<OldContract[]> {
  const known = await learnContracts({}, current);
  const catalogue = await listContracts({}, current.locationId);
  const plans = plansOf(current);
  const namedNow = known.filter(({ namedAs }) =>
    plans.some(({ contract }) => namedAs && fold(contract) === namedAs),
  );
  const groups = await db().$queryRaw<Omit<OldContract, 'from' | 'to'>[]>`
    SELECT plan, contract_id AS "contractId", count(moving_from)::int AS moving, (count(*) - count(moving_from))::int AS staying
    FROM people WHERE ${HOLDERS} AND contract_id IS NOT NULL GROUP BY 1, 2 ORDER BY 1, 2`;

  return groups.flatMap((group) => {
    const { plan, contractId } = group;
    const to = plans.find(({ name }) => name === plan)?.contract;
    const canMove = to && namedNow.some(({ namedAs }) => namedAs === fold(to));
    const isOld = !namedNow.some((named) => named.contractId === contractId);
    // Any other rank is a move between plans, which has its own notice and hold.
    const staysOtherwise =
      rankOf(contractId, { verdict: 'eligible', plan, unsurePlans: [] }, plans, known) === 'right';
    const from = catalogue.find(({ id }) => id === contractId)?.name ?? `Contract ${contractId}`;
    return canMove && isOld && staysOtherwise ? { ...group, from, to } : [];
  });
}

/** Queues a move for each, which buys the plan's present contract before it ends the old one. Returns how many. */
export async function moveHolders(
  admin: Staff,
  asked: Pick<OldContract, 'plan' | 'contractId' | 'to'>,
): Promise<number> {
  assertAdmin(admin);
  const current = await settings();
  const old = (await listOldContracts(current)).find(
    ({ plan, contractId, to }) => plan === asked.plan && contractId === asked.contractId && to === asked.to,
  );
  if (!old?.staying) throw new UserError('Nobody is left to move, or the plan has changed. Reload the page.');
  await findFreeContract({}, { contractName: old.to, locationId: current.locationId });

  await audit(
    db(),
    admin.email,
    `Asked to move ${plural(old.staying, 'member')} on “${old.plan}” from “${old.from}” to “${old.to}”.`,
  );
  for (let after: number | undefined = 0; after !== undefined; ) after = await queueMoves(old, after);
  return old.staying;
}

/** Returns the last attempt of the batch, or undefined when none is left. */
function queueMoves({ plan, contractId }: OldContract, after: number): Promise<number | undefined> {
  const staying = Prisma.sql`${HOLDERS} AND plan = ${plan} AND contract_id = ${contractId} AND moving_from IS NULL`;
  return transaction(async (tx) => {
    // Attempts are locked before their people, as everywhere.
    const attempts = await tx.$queryRaw<{ id: number; personId: number }[]>`
      SELECT id, person_id AS "personId" FROM intake_attempts
      WHERE id > ${after} AND status = 'mb_success' AND person_id IN (SELECT id FROM people WHERE ${staying})
      ORDER BY id LIMIT ${BATCH_SIZE} FOR NO KEY UPDATE`;
    for (const { id, personId } of attempts) {
      const isMarked =
        await tx.$executeRaw`UPDATE people SET moving_from = contract_id WHERE id = ${personId} AND ${staying}`;
      if (isMarked) await queueTask(tx, id, 'enroll', { bulk: true });
    }
    return attempts.at(-1)?.id;
  });
}
