import { randomUUID } from 'node:crypto';
import { Problem } from '@/lib/members/problems';
import type { Turn } from '@/lib/members/writes/turn';
import { writeOnce } from '@/lib/members/writes/write-once';
import { type Identity, updateClient } from '@/lib/vendors/mindbody/clients';
import {
  type BeforeWrite,
  type Client,
  type ClientRef,
  isSameClient,
  refOf,
} from '@/lib/vendors/mindbody/types';
import { VendorError } from '@/lib/vendors/upstream/errors';
import { recordClient, recordReactivation } from './effects';
import type { Work } from './work';

export async function reactivate(work: Work, account: Client): Promise<void> {
  const client = refOf(account);
  await writeOnce(work, {
    kind: 'reactivate',
    key: [work.attemptId, account.id, work.attempt.responsePayload.password_reset_round ?? 'first'],
    intent: { client },
    send: (beforeWrite) => updateAndConfirm(work, client, {}, beforeWrite),
    onDone: (tx) => recordReactivation(tx, work),
  });
}

/** Gives the client a new name or email. It must be active, since any update reactivates. */
export async function changeDetails(turn: Turn, account: Client, changes: Partial<Identity>): Promise<void> {
  const client = refOf(account);
  await writeOnce(turn, {
    kind: 'update-client',
    key: [randomUUID()],
    intent: { client },
    send: (beforeWrite) => updateAndConfirm(turn, client, changes, beforeWrite),
    onDone: (tx) => recordClient(tx, turn, { ...account, ...changes }),
  });
}

/** Mindbody finds the client by an id that two can share, so the reply must be about ours. */
async function updateAndConfirm(
  { caller }: Turn,
  client: ClientRef,
  changes: Partial<Identity>,
  beforeWrite: BeforeWrite,
): Promise<void> {
  const changed = await updateClient(caller, client, changes, beforeWrite);
  if (!isSameClient(changed, client))
    throw new Problem('shared_id', `Mindbody changed another client with the id ${client.id}.`);
  if (!changed.active)
    throw new VendorError(
      { vendor: 'mindbody', endpoint: 'client/updateclient' },
      'refused',
      'the client is still inactive',
    );
}
