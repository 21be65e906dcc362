import { Prisma, transaction } from '@/lib/platform/db';
import { lockPeople } from './person';

/** Removes people with no attempt left, unless they have a client, a block or a declined invitation, and the records of nobody. */
export async function prunePeople(cutoff: Date, clubs: string[]): Promise<number> {
  return transaction(async (tx) => {
    await lockPeople(tx);
    const { count } = await tx.person.deleteMany({
      where: {
        createdAt: { lt: cutoff },
        attempts: { none: {} },
        clientId: null,
        declinedAt: null,
        endedAt: null,
        block: { equals: Prisma.DbNull },
      },
    });
    // A club that was taken out of Settings has no directory.
    await tx.abcRecord.updateMany({
      where: { club: { notIn: clubs }, listed: true },
      data: { listed: false },
    });
    await tx.directoryRead.deleteMany({ where: { club: { notIn: clubs } } });
    await tx.clubSync.deleteMany({ where: { club: { notIn: clubs } } });
    await tx.qualifier.deleteMany({ where: { club: { notIn: clubs } } });
    await tx.abcRecord.deleteMany({ where: { listed: false, personId: null } });
    await tx.$executeRaw`DELETE FROM directory_pages WHERE created_at < now() - interval '1 day'`;
    return count;
  });
}
