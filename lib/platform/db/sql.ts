import { type Db, Prisma } from '.';

/** A time on the database's clock, the only one that every machine shares. */
export function fromNow(ms: number): Prisma.Sql {
  return Prisma.sql`(clock_timestamp() + ${ms}::float8 * interval '1 millisecond')`;
}

export function msUntil(time: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`(extract(epoch FROM ${time} - clock_timestamp()) * 1000)::float8`;
}

export function jsonb(value: unknown): Prisma.Sql {
  return Prisma.sql`${JSON.stringify(value)}::jsonb`;
}

export async function databaseNow(client: Db): Promise<Date> {
  const [{ now }] = await client.$queryRaw<[{ now: Date }]>`SELECT clock_timestamp() AS now`;
  return now;
}
