import type { BetterAuthOptions, DBAdapter, Where } from 'better-auth';
import { prismaAdapter } from 'better-auth/adapters/prisma';
import { db } from '@/lib/platform/db';
import { digest } from '@/lib/values/text';
import { type Staff, toStaff } from './staff';

/** better-auth's Prisma adapter, except that a session's token is stored and looked up as its digest. */
export function store(options: BetterAuthOptions): DBAdapter {
  const adapter = prismaAdapter(db(), { provider: 'postgresql' })(options);
  const byDigest = <Query extends { where?: Where[] }>(query: Query): Query => ({
    ...query,
    where: query.where?.map((term) =>
      term.field === 'token' ? { ...term, value: digest(String(term.value)) } : term,
    ),
  });
  return {
    ...adapter,
    create: async (query) => {
      const { token } = query.data;
      if (!token) return adapter.create(query);
      const row = await adapter.create({ ...query, data: { ...query.data, token: digest(token) } });
      return { ...row, token } as never;
    },
    findOne: (query) => adapter.findOne(byDigest(query)),
    findMany: (query) => adapter.findMany(byDigest(query)),
    delete: (query) => adapter.delete(byDigest(query)),
    deleteMany: (query) => adapter.deleteMany(byDigest(query)),
  };
}

/** To whom a one-time token of better-auth's was given; null once it is used or has expired. */
export async function tokenOwner(identifier: string): Promise<Staff | null> {
  const given = await db().verification.findUnique({
    where: { identifier: digest(identifier), expiresAt: { gt: new Date() } },
  });
  const user = given && (await db().user.findUnique({ where: { id: given.value } }));
  return user && toStaff(user);
}
