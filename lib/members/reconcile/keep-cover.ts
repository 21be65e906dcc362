import { record } from '@/lib/members/attempts/change';
import { changePerson, clientOf, wasEndedByHand } from '@/lib/members/people/person';
import { Problem } from '@/lib/members/problems';
import { notShownYet } from '@/lib/members/writes/turn';
import { db } from '@/lib/platform/db';
import { type Plan, plansOf } from '@/lib/platform/settings/plans';
import type { Contract } from '@/lib/vendors/mindbody/types';
import { buy } from './buy';
import { type Conclusion, concludeHeld } from './conclude';
import { decideRows, type Step, studioRemoved } from './decide-rows';
import { endCover } from './end-cover';
import { endRows } from './end-rows';
import { findOrAddClient } from './find-client';
import { findFreeContract } from './find-contract';
import { type Holdings, readHoldings, sighting } from './holdings';
import { assertNoTwinHolds } from './other-people';
import { type Rank, rankOf } from './plan-contracts';
import { rereadAccount } from './read-account';
import { liveRows } from './rows';
import { reactivate } from './update-client';
import type { Work } from './work';

/** Leaves someone who is due a contract with one active client and that contract. A move buys first, and ends the old one after. */
export async function keepCover(work: Work, mayMoveDown: boolean): Promise<Conclusion> {
  const { person } = work;
  // Before a client is added, which cannot be undone.
  if (!clientOf(person)) await dueContract(work);
  const holdings = await readHoldings(work, () => findOrAddClient(work));
  const { account } = holdings;
  if (!account.active) {
    if (!person.askedAt && person.holding !== 'none')
      throw new Problem('studio_deactivated', `Mindbody client ${account.id} is inactive.`);
    await reactivate(work, account);
  }
  // Our receipt outweighs a read that lacks its row, until that read can be believed.
  if (holdings.unshownForMs > 0 && person.movingFrom === null)
    return concludeHeld(work, account, { result: 'kept' }, {});

  const step = await nextStep(work, holdings, mayMoveDown);
  if (step.action !== 'buy') return finish(work, holdings, step, 'kept');
  // An admin's ending went through unanswered, and left this gap on purpose.
  if (person.holding === 'ending' && wasEndedByHand(person))
    return endCover(
      work,
      { by: person.endedBy ?? '', reason: person.endedReason ?? '', isOrder: true },
      true,
    );

  const contract = await dueContract(work);
  await assertNoTwinHolds(work);
  await endRows(work, holdings, step.endFirst);
  await record(db(), work.attemptId, {
    payload: { mindbody_contract_id: contract.id, may_hold_contract: true },
  });
  await changePerson(db(), person.id, {
    movingFrom: step.leaving,
    ...(!step.leaving && { holding: 'buying', contractId: contract.id }),
  });
  await buy(work, account, contract.id);
  if (!step.leaving) return concludeHeld(work, account, { result: 'bought' }, { noticeEndsOn: null });

  const after = await readHoldings(work, () => rereadAccount(work, account));
  const next = await nextStep(work, after, mayMoveDown);
  // What has just been bought is already gone, and buying it again would go on for ever.
  return finish(work, after, next.action === 'buy' ? { action: 'list' } : next, 'moved');
}

async function nextStep(work: Work, holdings: Holdings, mayMoveDown: boolean): Promise<Step> {
  const { person, rows, today, known, endedByUs } = holdings;
  const laggingForMs = Math.max(holdings.unshownForMs, holdings.stillOpenForMs);
  if (laggingForMs > 0) throw notShownYet(laggingForMs);
  const enough = mayMoveDown && !person.exemption ? ['right'] : ['right', 'higher'];
  const rank = (contractId: number): Rank => rankOf(contractId, work.person, plansOf(work.settings), known);
  const isCalledOff = async (from: number): Promise<boolean> => {
    const hasBought = liveRows(rows, today).some(({ contractId }) => contractId !== from);
    // It has become a move down, which needs a sweep's leave, or the contract that it leaves is the one that they are due.
    return (rank(from) === 'higher' && !mayMoveDown && !hasBought) || from === (await dueContract(work)).id;
  };
  const movingFrom =
    person.movingFrom === null || (await isCalledOff(person.movingFrom)) ? null : person.movingFrom;
  return decideRows({
    rows,
    today,
    suffices: (id) => id !== movingFrom && enough.includes(rank(id)),
    movingFrom,
    purchaseRowId: person.purchaseRowId,
    isRemoved: !person.askedAt && studioRemoved(person, rows, endedByUs, today),
  });
}

async function finish(
  work: Work,
  holdings: Holdings,
  step: Exclude<Step, { action: 'buy' }>,
  result: 'kept' | 'moved',
): Promise<Conclusion> {
  const { account, person, rows, today, known } = holdings;
  if (step.action === 'list') {
    await changePerson(db(), person.id, { ...sighting(holdings), holding: 'removed', movingFrom: null });
    throw new Problem('studio_removed', `It concerns Mindbody client ${account.id}.`);
  }
  const { contractId } = step;
  if (step.action === 'leave') {
    await endRows(work, holdings, step.rows);
    const note = work.person.plan
      ? `Moved them to the plan “${work.person.plan}”.`
      : 'Moved them to another contract.';
    return concludeHeld(
      work,
      account,
      { result: 'moved', note },
      { contractId, movingFrom: null, noticeEndsOn: null, rowsReadAt: null },
    );
  }

  const live = liveRows(rows, today);
  const isStillMoving =
    contractId !== person.movingFrom && live.some((row) => row.contractId === person.movingFrom);
  const isAboveTheirDue =
    rankOf(contractId, work.person, plansOf(work.settings), known) === 'higher' && !person.exemption;
  // Someone who asks while the studio's ending is in sight gets a new contract when it comes.
  const isStillOwed = live.every((row) => row.terminationDate !== null);
  const change = {
    ...sighting(holdings),
    contractId,
    ...(!isStillMoving && { movingFrom: null }),
    ...(!isAboveTheirDue && { noticeEndsOn: null }),
  };
  const listed = step.isDoubled ? 'two_contracts' : undefined;
  return concludeHeld(work, account, { result, note: step.note, listed }, change, isStillOwed);
}

function dueContract({ caller, person, settings }: Work): Promise<Contract> {
  const plans = plansOf(settings);
  // Someone who is due by staff's word alone gets the lowest plan.
  const plan = plans.find(({ name }) => name === person.plan) ?? (plans.at(-1) as Plan);
  return findFreeContract(caller, { contractName: plan.contract, locationId: settings.locationId });
}
