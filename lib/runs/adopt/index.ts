import { linkAttempts } from '@/lib/members/people/link-attempts';
import { config } from '@/lib/platform/config';
import { transaction } from '@/lib/platform/db';
import { UserError } from '@/lib/values/errors';
import { type Copied, copyRow } from './copy-row';
import { claimsContract, type OlderRow, readOlderRow } from './older-row';
import { readSource, type SourceRow } from './source';

export type Counts = Record<'read' | Copied | 'unreadable', number>;

/** A row that was not copied although it may stand for a contract. */
export type LeftOut = Pick<SourceRow, 'club' | 'email'> & {
  clientId: string | null;
  why: 'busy' | 'unreadable';
};

export function assertLive(): void {
  if (config().mode === 'live') return;
  throw new UserError('Real members cannot be copied into the demo: set the vendor credentials first.');
}

/** Copies the older bridge's rows, each in its own transaction, so a run that is cut off can simply be repeated. */
export async function adoptOlderBridge(
  url: string,
  onProgress: (read: number) => void = () => {},
): Promise<{ counts: Counts; leftOut: LeftOut[] }> {
  assertLive();
  const counts: Counts = { read: 0, added: 0, merged: 0, unchanged: 0, busy: 0, unreadable: 0 };
  const leftOut: LeftOut[] = [];
  for await (const batch of readSource(url)) {
    for (const source of batch) {
      const row = readOlderRow(source);
      const outcome = await copyIfReadable(row);
      counts[outcome] += 1;
      if ((outcome === 'busy' || outcome === 'unreadable') && claimsContract(row))
        leftOut.push({ club: source.club, email: source.email, clientId: row.clientId, why: outcome });
    }
    await linkAttempts();
    counts.read += batch.length;
    onProgress(counts.read);
  }
  return { counts, leftOut };
}

async function copyIfReadable(row: OlderRow): Promise<Copied | 'unreadable'> {
  return row.club && row.email ? transaction((tx) => copyRow(tx, row)) : 'unreadable';
}
