import { clientOf, othersWithClient } from '@/lib/members/people/person';
import { knownContracts } from '@/lib/members/reconcile/plan-contracts';
import { liveRows } from '@/lib/members/reconcile/rows';
import { studioTodayOrEarlier } from '@/lib/members/studio-day';
import { db } from '@/lib/platform/db';
import { getAccount } from '@/lib/vendors/mindbody/clients';
import { listContracts } from '@/lib/vendors/mindbody/site';
import type { ClientRef } from '@/lib/vendors/mindbody/types';
import { canChooseClient } from './allowed';
import { clientFacts, type Fact } from './facts';
import type { MemberFile } from './member-file';
import { candidateKey, candidatesOf, viewer } from './review';
import { tellStaff } from './tell-staff';

/** A client as Mindbody shows it just now. None of this is stored. */
export type LiveClient = {
  key: string;
  id: string;
  name: string;
  facts: Fact[];
  holdsContract: boolean;
  /** It is another member's. */
  isTaken: boolean;
};

export async function readCandidates(file: MemberFile): Promise<LiveClient[]> {
  const attempt = file.attempts.find(canChooseClient);
  return attempt ? readClients(file, await candidatesOf(attempt)).catch(tellStaff) : [];
}

/** Empty if they have none, or Mindbody no longer does. */
export async function readOwnClient(file: MemberFile): Promise<LiveClient[]> {
  const client = file.person && clientOf(file.person);
  return client ? readClients(file, [client]).catch(tellStaff) : [];
}

async function readClients(
  { person, attempts, member, settings }: MemberFile,
  refs: ClientRef[],
): Promise<LiveClient[]> {
  const caller = viewer(attempts[0]?.id);
  const [catalogue, today, ours, accounts] = await Promise.all([
    listContracts(caller, settings.locationId),
    studioTodayOrEarlier(caller),
    knownContracts(),
    Promise.all(refs.map((ref) => getAccount(caller, ref))),
  ]);
  const contractNames = new Map(catalogue.map(({ id, name }) => [id, name]));

  const clients: LiveClient[] = [];
  for (const [at, ref] of refs.entries()) {
    const account = accounts[at];
    if (!account) continue;
    clients.push({
      key: candidateKey(ref),
      id: account.id,
      name: `${account.firstName} ${account.lastName}`,
      facts: clientFacts(account, member ?? { email: attempts[0]?.email }, { contractNames, today }),
      holdsContract: liveRows(account.rows, today).some((row) =>
        ours.some(({ contractId }) => contractId === row.contractId),
      ),
      isTaken: (await othersWithClient(db(), person?.id ?? 0, account)).length > 0,
    });
  }
  return clients;
}
