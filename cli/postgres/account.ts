import { spawnSync } from 'node:child_process';
import { existsSync, lchownSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '@/lib/values/errors';

export type Account = { uid: number; gid: number };

/** PostgreSQL refuses to run as root, so root runs it as someone else. Undefined for an ordinary user. */
export function serverAccount(cluster: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const owner = existsSync(cluster) ? statSync(cluster) : undefined;
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  const account = lookUp('postgres') ?? lookUp('nobody');
  if (account) return account;
  throw new UserError(
    'PostgreSQL cannot run as root and there is no user postgres or nobody: run as an ordinary user, or set DATABASE_URL.',
  );
}

/** Gives the account a folder that root made or copied. */
export function handOver(folder: string, account: Account): void {
  if (statSync(folder).uid === account.uid) return;
  for (const entry of [...readdirSync(folder, { recursive: true, encoding: 'utf8' }), '.']) {
    lchownSync(path.join(folder, entry), account.uid, account.gid);
  }
}

function lookUp(name: string): Account | undefined {
  const id = (flag: string): number => Number.parseInt(spawnSync('id', [flag, name]).stdout?.toString(), 10);
  const uid = id('-u');
  return uid > 0 ? { uid, gid: id('-g') } : undefined;
}
