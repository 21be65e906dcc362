import { seal, unseal } from '@/lib/platform/secrets/seal';

/** Seals values for links that stop working, so that nothing about the visitor is stored or readable. */
export function expiringSeal<T>(
  purpose: string,
  lifetimeMs: number,
): { close(value: T): string; open(token: string): T | null } {
  return {
    close: (value) => seal(purpose, { value, expires: Date.now() + lifetimeMs }),
    open(token) {
      const opened = unseal<{ value: T; expires: number }>(purpose, token);
      return opened && opened.expires > Date.now() ? opened.value : null;
    },
  };
}
