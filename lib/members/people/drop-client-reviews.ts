import type { Attempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { restart } from '@/lib/members/attempts/retry';
import { BRIDGE } from '@/lib/platform/audit';
import type { Db } from '@/lib/platform/db';

const WHICH_CLIENT: (string | null)[] = ['several_clients', 'similar_client'];

/** Once a person has a client, an earlier request's question of which is theirs is settled. Another answer would give them two. */
export async function dropClientReviews(tx: Db, theirAttempts: Attempt[]): Promise<void> {
  for (const attempt of theirAttempts) {
    if (attempt.mindbodyClientId !== null) continue;
    if (attempt.responsePayload.client_choice)
      await record(tx, attempt.id, { payload: { client_choice: null } });
    if (attempt.status === 'needs_review' && WHICH_CLIENT.includes(attempt.problemCode))
      await restart(tx, attempt, { actor: BRIDGE, bulk: false });
  }
}
