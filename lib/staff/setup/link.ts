import { randomBytes } from 'node:crypto';
import { type Db, db } from '@/lib/platform/db';
import { absoluteUrl } from '@/lib/platform/links';
import { DAY_MS } from '@/lib/values/durations';
import { digest } from '@/lib/values/text';
import { hasAdmin } from './begin';

const KEY = 'setupLink';

type Link = { digest: string; expiresAt: number };

/** The link that alone can create the first admin. It replaces any that was printed before. */
export async function createSetupLink(): Promise<string> {
  const token = randomBytes(24).toString('base64url');
  const value: Link = { digest: digest(token), expiresAt: Date.now() + DAY_MS };
  await db().setting.upsert({ where: { key: KEY }, create: { key: KEY, value }, update: { value } });
  return absoluteUrl(`/admin/welcome?token=${token}`);
}

export async function isSetupLink(token: string, client: Db = db()): Promise<boolean> {
  const link = (await client.setting.findUnique({ where: { key: KEY } }))?.value as Link | undefined;
  return link?.digest === digest(token) && link.expiresAt > Date.now() && !(await hasAdmin(client));
}

export async function spendSetupLink(tx: Db): Promise<void> {
  await tx.setting.deleteMany({ where: { key: KEY } });
}
