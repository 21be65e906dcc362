import { processState } from '@/lib/platform/process-state';

type Entry = { value: Promise<unknown>; expiresAt: number };

const entries = processState('vendor-cache', () => new Map<string, Entry>());

/** Keeps a vendor's answer in this process until `expiresAt`. Callers that arrive together share one load. */
export function cached<T>(key: string, load: () => Promise<T>, expiresAt: (value: T) => number): Promise<T> {
  const known = entries.get().get(key);
  if (known && Date.now() < known.expiresAt) return known.value as Promise<T>;

  const value = load();
  const entry = { value, expiresAt: Number.POSITIVE_INFINITY };
  entries.get().set(key, entry);
  value.then(
    (loaded) => {
      entry.expiresAt = expiresAt(loaded);
    },
    () => {
      entry.expiresAt = 0;
    },
  );
  return value;
}

/** Forgets every key that starts with `prefix`. */
export function forget(prefix = ''): void {
  for (const key of entries.get().keys()) if (key.startsWith(prefix)) entries.get().delete(key);
}
