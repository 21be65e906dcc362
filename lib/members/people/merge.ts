import { attemptsOf } from '@/lib/members/attempts/attempt';
import { recordsOf } from '@/lib/members/directory/records';
import type { Db } from '@/lib/platform/db';
import { whileUnleased } from '@/lib/platform/lease';
import { dropClientReviews } from './drop-client-reviews';
import { changePerson, haveOtherClients, leaseKeyOf, lockPerson, type Person } from './person';

/**
 * Makes one person of two whom a record has shown to be the same, and returns the id that `id` has now.
 * Two clients are for staff, and a person who is being worked on waits for the next time. Call under `lockPeople`.
 */
export async function mergeIfClear(tx: Db, id: number, otherId: number): Promise<number> {
  const [one, other] = [await lockPerson(tx, id), await lockPerson(tx, otherId)];
  if (haveOtherClients(one, other) || (await wereParted(tx, id, otherId))) return id;
  return (await merge(tx, one, other)) ?? id;
}

/** The one who holds a contract stays, or else the one with a client. Null if either is being worked on. */
export async function merge(tx: Db, one: Person, other: Person): Promise<number | null> {
  let keptId: number | null = null;
  await whileUnleased(tx, [one.id, other.id].map(leaseKeyOf), async () => {
    keptId = await mergeLeased(tx, one, other);
  });
  return keptId;
}

/** The same for a caller that holds both their leases. */
export async function mergeLeased(tx: Db, one: Person, other: Person): Promise<number> {
  const weight = ({ holding, clientId }: Person): number =>
    (holding === 'held' ? 4 : 0) + (holding === 'none' ? 0 : 2) + (clientId === null ? 0 : 1);
  const [kept, gone] = weight(other) > weight(one) ? [other, one] : [one, other];

  const moved = { where: { personId: gone.id }, data: { personId: kept.id } };
  await tx.abcRecord.updateMany(moved);
  await tx.intakeAttempt.updateMany(moved);
  await tx.vendorWrite.updateMany(moved);
  await tx.ledgerEntry.updateMany(moved);
  await changePerson(tx, kept.id, {
    askedAt: kept.askedAt ?? gone.askedAt,
    exemption: kept.exemption ?? gone.exemption,
    block: kept.block ?? gone.block,
    declinedAt: kept.declinedAt ?? gone.declinedAt,
    // What they are due is to be worked out again, from all their records.
    judgedAt: null,
  });
  await tx.person.delete({ where: { id: gone.id } });
  if (kept.clientId !== null) await dropClientReviews(tx, await attemptsOf(kept.id, tx));
  return kept.id;
}

async function wereParted(tx: Db, id: number, otherId: number): Promise<boolean> {
  const ids = (await recordsOf(tx, [id, otherId])).map(({ member }) => member.id);
  return (await tx.recordRuling.count({ where: { one: { in: ids }, other: { in: ids }, same: false } })) > 0;
}
