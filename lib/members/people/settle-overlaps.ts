import { listForStaff } from '@/lib/members/attempts/list-for-staff';
import { recordsOf } from '@/lib/members/directory/records';
import type { Db } from '@/lib/platform/db';
import { isSameFirstName } from '@/lib/values/names';
import type { Member } from '@/lib/vendors/abc/member';
import { birthDatesConflict } from './compare-records';
import { readDossiers } from './gather';
import { ownersOf } from './identify';
import { mergeIfClear } from './merge';
import { clientOf, findPerson, haveOtherClients, othersWithClient, type Person } from './person';

export const SHARED_CLIENT = 'Another member has the same Mindbody client.';
export const TWO_CLIENTS = 'The same person is enrolled under another Mindbody client too.';

/** Among newly made people: merges those who are one, and lists for staff one person with two clients, or two with one. */
export async function settleOverlaps(tx: Db, personIds: number[]): Promise<void> {
  const overlapping = await tx.$queryRaw<{ id: number }[]>`
    SELECT id FROM people person WHERE id = ANY(${personIds}::int[]) AND (
      EXISTS (SELECT FROM people WHERE client_id = person.client_id AND id <> person.id)
      OR EXISTS (SELECT FROM people WHERE client_unique_id = person.client_unique_id AND id <> person.id)
      OR EXISTS (SELECT FROM abc_records WHERE abc_member_id = person.abc_member_id AND person_id <> person.id))`;
  const withTwins = (await readDossiers(tx, personIds)).filter(({ twins }) => twins.length > 0);
  for (const id of new Set([
    ...overlapping.map(({ id }) => id),
    ...withTwins.map(({ personId }) => personId),
  ]))
    await settle(tx, id);
}

async function settle(tx: Db, firstId: number): Promise<void> {
  let person = await findPerson(firstId, tx);
  if (!person) return;
  const client = clientOf(person);
  const [dossier] = await readDossiers(tx, [person.id]);
  const withTheirId = await tx.abcRecord.findMany({ where: { abcMemberId: person.abcMemberId ?? '' } });
  const twins = [...(dossier?.twins ?? []), ...ownersOf(withTheirId)];
  const sharers = client ? (await othersWithClient(tx, person.id, client)).map(({ id }) => id) : [];

  for (const otherId of new Set([...twins, ...sharers])) {
    const other: Person | null = otherId === person.id ? null : await findPerson(otherId, tx);
    if (!other) continue;
    const both = [person.id, other.id];
    if (haveOtherClients(person, other)) {
      for (const id of both) await listForStaff(tx, id, 'two_clients', TWO_CLIENTS);
    } else if (!twins.includes(otherId) && (await areTwoPeople(tx, person.id, other.id))) {
      for (const id of both) await listForStaff(tx, id, 'shared_client', SHARED_CLIENT);
    } else {
      person = (await findPerson(await mergeIfClear(tx, person.id, other.id), tx)) ?? person;
    }
  }
}

/** Records that rest on one client were taken for one person, and stay so unless they plainly are not. */
async function areTwoPeople(tx: Db, id: number, otherId: number): Promise<boolean> {
  const [some, others] = [await recordsOf(tx, [id]), await recordsOf(tx, [otherId])];
  const differ = (one: Member, other: Member): boolean =>
    birthDatesConflict(one.birthDate, other.birthDate) ||
    (Boolean(one.firstName && other.firstName) && !isSameFirstName(one.firstName, other.firstName));
  return some.some(({ member }) => others.some((other) => differ(member, other.member)));
}
