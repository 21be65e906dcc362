import { erasureDigest, type StoredRecord } from '@/lib/members/directory/records';
import { forgetQualifiers } from '@/lib/members/newcomers/qualifiers';
import { type Db, Prisma } from '@/lib/platform/db';

/** Removes the people and their ABC records, and keeps those records out of the directory. Call under `lockPeople`. */
export async function erasePeople(tx: Db, personIds: number[], records: StoredRecord[]): Promise<void> {
  const ids = records.map(({ member }) => member.id);
  await tx.$executeRaw`
    INSERT INTO erased_records SELECT ${erasureDigest(Prisma.sql`id`)} FROM unnest(${ids}::text[]) AS id ON CONFLICT DO NOTHING`;
  await tx.abcRecord.deleteMany({ where: { abcMemberId: { in: ids } } });
  await forgetQualifiers(tx, ids);
  await tx.recordRuling.deleteMany({ where: { OR: [{ one: { in: ids } }, { other: { in: ids } }] } });
  // A read that is under way starts over.
  await tx.directoryPage.deleteMany();
  await tx.$executeRaw`
    UPDATE ledger_entries SET key = 'erased:' || id, mindbody_client_id = '', client_contract_id = NULL,
      member_name = NULL, email = NULL, abc_member_id = NULL
    WHERE person_id = ANY(${personIds}::int[])`;
  await tx.person.deleteMany({ where: { id: { in: personIds } } });
}
