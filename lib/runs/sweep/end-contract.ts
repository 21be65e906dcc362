import {
  type Attempt,
  clientOf,
  contractIdOf,
  findAttempt,
  lockAttempt,
  mayHoldContract,
} from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { findOtherHolders, markEnded, restoreIfHalfEnded } from '@/lib/members/attempts/end';
import { findContract } from '@/lib/members/enrollment/find-contract';
import { readAccount } from '@/lib/members/enrollment/read-account';
import { terminateOpenRows } from '@/lib/members/enrollment/terminate-rows';
import { Problem } from '@/lib/members/problems';
import { includeClient, type Person, withPerson } from '@/lib/members/writes/person';
import { BRIDGE } from '@/lib/platform/audit';
import { type Db, db, transaction } from '@/lib/platform/db';
import { absoluteUrl } from '@/lib/platform/links';
import { mailMember } from '@/lib/platform/mail/outbox';
import { Deferred } from '@/lib/platform/queue/deferred';
import type { Settings } from '@/lib/platform/settings';
import { mergeRunState } from '@/lib/runs/engine/run';
import { findMember } from '@/lib/vendors/abc/client';
import { VendorError } from '@/lib/vendors/upstream/errors';
import type { Caller } from '@/lib/vendors/upstream/vendor';
import { closeLeftover } from './close-leftover';
import { type SweepItem, type SweepRun, settleItems } from './items';
import { findProtection, type Protection, qualifiedSince } from './protection';

/** Ends one member's contract, unless something has changed since ABC was asked. Safe to run again after a crash. */
export async function endContract(run: SweepRun, item: SweepItem, settings: Settings): Promise<void> {
  const listed = item.attemptId === null ? null : await findAttempt(item.attemptId);
  if (!listed) return settle(db(), item, { outcome: 'skipped', reason: 'Their record no longer exists.' });

  await withPerson(
    listed,
    { attemptId: listed.id, runId: run.id, bulk: run.kind === 'sweep' },
    async (person) => {
      const client = clientOf(listed);
      // Before looking for protection, so that no other club's enrollment of this client can finish in between.
      if (client) await includeClient(person, client);
      const attempt = (await findAttempt(listed.id)) ?? listed;
      const reasonToStop = await findReasonToStop(run, item, attempt);
      if (reasonToStop) {
        return transaction(async (tx) => {
          if (reasonToStop.outcome === 'kept') await restoreIfHalfEnded(tx, attempt.id);
          await settle(tx, item, reasonToStop);
        });
      }

      const isLeftover = attempt.problemCode === 'may_hold_contract';
      if (isLeftover && (await findOtherHolders(db(), attempt)).length > 0)
        return closeLeftover(
          run,
          item,
          attempt,
          'Their client is enrolled under another record, and keeps the contract.',
        );

      const contractId = contractIdOf(attempt) ?? (await contractIdByName(person.caller, run, settings));
      const account = client && (await readAccount(person, client));
      if (!account && isLeftover)
        return closeLeftover(
          run,
          item,
          attempt,
          'Mindbody no longer has their client. If the studio merged it into another, ask them to end any contract there.',
        );
      if (!account) throw new Problem('client_gone', `Mindbody has no client ${attempt.mindbodyClientId}.`);
      await record(db(), attempt.id, { payload: { termination_started: true } });
      const endedRows = await terminateOpenRows(person, account, contractId);
      const wasOpen = endedRows > 0 || attempt.responsePayload.termination_started === true;
      const abcEmail = run.kind === 'ending' ? await emailInAbc(person.caller, attempt) : item.data.abcEmail;
      await transaction((tx) => complete(tx, person, run, { ...item, data: { abcEmail } }, wasOpen));
    },
  );
}

async function findReasonToStop(
  run: SweepRun,
  item: SweepItem,
  attempt: Attempt,
): Promise<Protection | null> {
  if (attempt.status === 'terminated') return { outcome: 'terminated', reason: item.reason ?? '' };
  if (!mayHoldContract(attempt)) return { outcome: 'skipped', reason: 'They are no longer enrolled.' };
  // An admin's order outranks exemptions and other clubs.
  return run.kind === 'ending' ? null : findProtection(db(), run, attempt);
}

async function contractIdByName(caller: Caller, run: SweepRun, settings: Settings): Promise<number> {
  if (run.state.contractId) return run.state.contractId;
  const { id } = await findContract(caller, settings);
  await mergeRunState(db(), run.id, { contractId: id });
  return id;
}

/** Null if ABC cannot say: the ending does not wait for an email. */
async function emailInAbc(caller: Caller, { club, abcMemberId }: Attempt): Promise<string | null> {
  try {
    return (abcMemberId && (await findMember(caller, club, abcMemberId))[0]?.email) || null;
  } catch (error) {
    if (error instanceof VendorError || error instanceof Deferred) return null;
    throw error;
  }
}

async function complete(
  tx: Db,
  person: Person,
  run: SweepRun,
  item: SweepItem,
  wasOpen: boolean,
): Promise<void> {
  await person.lease.assertHeld(tx);
  const attempt = await lockAttempt(tx, person.attemptId);
  if (!attempt) return;
  const reason = `${item.reason}${wasOpen ? '' : ' Mindbody had no open contract for them.'}`;
  const actor = run.kind === 'ending' ? run.startedBy : BRIDGE;

  // One person has one contract, so it ends for their other clubs too.
  let enrollsAgain = false;
  for (const { id } of [attempt, ...(await findOtherHolders(tx, attempt))]) {
    const holder = await lockAttempt(tx, id);
    if (!holder) continue;
    const isWantedAgain =
      qualifiedSince(holder, run) || (run.kind === 'sweep' && Boolean(holder.responsePayload.exemption));
    await markEnded(tx, holder, { actor, reason, enrollAgain: isWantedAgain });
    enrollsAgain ||= isWantedAgain;
  }
  await settle(tx, item, {
    outcome: 'terminated',
    reason: enrollsAgain ? `${reason} They qualified again meanwhile, and get a new contract.` : reason,
  });

  if (!wasOpen || enrollsAgain || !item.data.abcEmail) return;
  const firstName = attempt.responsePayload.abc_member?.firstName ?? '';
  await mailMember(tx, attempt.id, item.data.abcEmail, {
    kind: 'member_ended',
    firstName,
    url: absoluteUrl('/'),
  });
}

function settle(tx: Db, item: SweepItem, result: Protection): Promise<void> {
  return settleItems(tx, 'ending', [{ id: item.id, ...result }]);
}
