import { isDeepStrictEqual } from 'node:util';
import { config, configure } from '@/lib/platform/config';
import { faultIn } from '@/lib/platform/config/parse';
import { isStorable, STORABLE, type Storable, type Stored } from '@/lib/platform/config/storable';
import { type Db, db } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { processState } from '@/lib/platform/process-state';
import { rememberSecret, secretsIn } from './redact';
import { seal, unseal } from './seal';

/** How long another process may go on with a value that has been replaced. */
const REFRESH_MS = 2000;

/** `value` is null if it was encrypted under another APP_SECRET. */
export type StoredVariable = { name: Storable; value: string | null; savedBy: string; savedAt: Date };

const purposeOf = (name: Storable): string => `variable:${name}`;

/** A blank value is removed. Call `refreshStoredVariables` after the commit. */
export async function storeVariable(tx: Db, name: Storable, text: string, savedBy: string): Promise<void> {
  if (!text) return void (await tx.storedVariable.deleteMany({ where: { name } }));
  const value = STORABLE[name].isSecret ? seal(purposeOf(name), text) : text;
  const saved = { value, savedBy, savedAt: new Date() };
  await tx.storedVariable.upsert({ where: { name }, create: { name, ...saved }, update: saved });
}

export async function listStoredVariables(): Promise<StoredVariable[]> {
  const rows = await db().storedVariable.findMany({ orderBy: { name: 'asc' } });
  return rows.flatMap(({ name, value, ...saved }) =>
    isStorable(name)
      ? { name, value: STORABLE[name].isSecret ? unseal<string>(purposeOf(name), value) : value, ...saved }
      : [],
  );
}

const reads = processState('stored-variable-reads', () => ({ begun: 0, applied: 0 }));

/** Brings `config()` up to date with the database. */
export async function refreshStoredVariables(): Promise<void> {
  const turn = ++reads.get().begun;
  const stored: Stored = {};
  for (const { name, value } of await listStoredVariables()) {
    if (value !== null && !faultIn(name, value)) stored[name] = value;
  }
  // A slow read must not undo a later one.
  if (turn < reads.get().applied) return;
  reads.get().applied = turn;
  if (isDeepStrictEqual(stored, config().stored)) return;
  // A call that is under way may yet quote the secret that it left with.
  for (const secret of secretsIn(config())) rememberSecret(secret);
  configure(config().raw, stored);
}

/** Refreshes now, and again and again until the function that it returns is called. */
export async function followStoredVariables(): Promise<() => Promise<void>> {
  await refreshStoredVariables();
  let reading: Promise<void> | undefined;
  const timer = setInterval(() => {
    reading ??= refreshStoredVariables()
      .catch((err: unknown) => log().debug({ err }, 'could not read the stored variables'))
      .finally(() => {
        reading = undefined;
      });
  }, REFRESH_MS).unref();
  return async () => {
    clearInterval(timer);
    await reading;
  };
}
