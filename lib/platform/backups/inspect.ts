import { provided } from '@/lib/platform/config';
import { MAIL_SEAL } from '@/lib/platform/mail/outbox';
import { unseal } from '@/lib/platform/secrets/seal';
import { fitsSecret } from '@/lib/platform/secrets/secret-check';
import { decrypted } from './encryption';
import type { Header } from './format';
import { migrationsOf } from './load';
import { openBackup, readWhole, type Source } from './read';
import { assertCanAdopt, secretFrom, wrongKey } from './recovery-key';
import { scratchFile } from './scratch';

/** A backup that is whole, and that this release can load. */
export type Inspected = Disposable & {
  source: Source;
  header: Header;
  /** What APP_SECRET is to be after the restore. */
  secret: string;
  /** Whether that opens what the backup holds sealed. */
  opens: boolean;
  /** Whether credentials were entered in the panel, so that the backup needs no variables to run live. */
  holdsCredentials: boolean;
};

/**
 * Finds every fault that can be found without a database, where damage would surface as whatever
 * PostgreSQL makes of a garbled row. With a `key`, even a blank one, the backup has to open.
 */
export async function inspectBackup(given: Source, key?: string): Promise<Inspected> {
  using cleanup = new DisposableStack();
  const secret = key === undefined ? provided('APP_SECRET') : secretFrom(key);
  const source = await decrypted(given, () => cleanup.use(scratchFile()).file, secret);
  const { header, rows } = await readWhole(source);
  migrationsOf(header);
  const opens = header.secretCheck ? fitsSecret(header.secretCheck, secret) : await opensMail(source, secret);
  if (key !== undefined && !opens) throw wrongKey();
  assertCanAdopt(secret);
  const holdsCredentials = header.tables.some(({ name }, at) => name === 'stored_variables' && rows[at]);
  const kept = cleanup.move();
  return { source, header, secret, opens, holdsCredentials, [Symbol.dispose]: () => kept.dispose() };
}

/** Release 1.0.0 kept no check of its secret, and sealed only unsent mail. With none of that, any key will do. */
async function opensMail(source: Source, secret: string): Promise<boolean> {
  await using backup = await openBackup(source);
  const sealed: string[] = [];
  for (const { name, columns } of backup.header.tables) {
    for await (const row of backup.nextTable()) {
      const value = name === 'outbox' && row.trimEnd().split('\t')[columns.indexOf('sealed_message')];
      if (value && value !== '\\N') sealed.push(value);
    }
  }
  return sealed.length === 0 || sealed.some((mail) => unseal(MAIL_SEAL, mail, secret) !== null);
}
