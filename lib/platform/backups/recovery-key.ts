import { renameSync, writeFileSync } from 'node:fs';
import { config, provided } from '@/lib/platform/config';
import { SECRET_IS_KEPT } from '@/lib/platform/config/parse';
import { UserError } from '@/lib/values/errors';
import { inDataFolder, scratchFile } from './scratch';

// The recovery key is APP_SECRET. Backups leave it out, so that one alone gives away no credential.

export function recoveryKey(): string {
  // The demo shares its secret with the live bridge in the same folder, and its admin's password is public.
  if (config().mode === 'demo') throw new UserError('The demo has no recovery key.');
  return provided('APP_SECRET');
}

/** The key alone, so that the file can stand in for DATA_DIR/app-secret. */
export function recoveryKeyFile(): { name: string; text: string } {
  return { name: 'gym-bridge-recovery-key.txt', text: `${recoveryKey()}\n` };
}

export function wrongKey(): UserError {
  return new UserError(
    'This backup needs the recovery key of the bridge that made it, and this is not that key. Nothing was restored.',
  );
}

/** The secret that a typed key stands for. A blank one means this bridge's own. */
export function secretFrom(typed: string): string {
  const current = provided('APP_SECRET');
  const key = typed.trim();
  if (!key || key === current.trim()) return current;
  if (!/^.{16,1000}$/.test(key)) throw wrongKey();
  return key;
}

export function assertCanAdopt(secret: string): void {
  if (secret === provided('APP_SECRET') || config().raw[SECRET_IS_KEPT]) return;
  throw new UserError(
    'The variable APP_SECRET is set, and is not this recovery key. Set it to the key, start again, and then restore. Nothing was restored.',
  );
}

/** Makes `secret` this folder's APP_SECRET from the next start. */
export function adoptSecret(secret: string): void {
  const current = provided('APP_SECRET');
  if (secret === current) return;
  // The one that it replaces may be the only key to other backups in this folder.
  writeFileSync(inDataFolder(`app-secret.replaced-${Date.now()}`), current, { mode: 0o600, flush: true });
  using draft = scratchFile();
  writeFileSync(draft.file, secret, { mode: 0o600, flush: true });
  renameSync(draft.file, inDataFolder('app-secret'));
}
