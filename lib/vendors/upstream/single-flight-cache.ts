import { config } from '@/lib/platform/config';
import { processState } from '@/lib/platform/process-state';

type Entry = { value: Promise<unknown>; expiresAt: number };

const caches = processState('vendor-caches', () => new WeakMap<object, Map<string, Entry>>());

// What was learned under one configuration, a token above all, is not used under the next.
function entries(): Map<string, Entry> {
  const known = caches.get().get(config()) ?? new Map<string, Entry>();
  caches.get().set(config(), known);
  return known;
}

/** Keeps a vendor's answer in this process until `expiresAt`. Callers that arrive together share one load. */
export function cached<T>(key: string, load: () => Promise<T>, expiresAt: (value: T) => number): Promise<T> {
  const known = entries().get(key);
  if (known && Date.now() < known.expiresAt) return known.value as Promise<T>;

  const value = load();
  const entry = { value, expiresAt: Number.POSITIVE_INFINITY };
  entries().set(key, entry);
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
  for (const key of entries().keys()) if (key.startsWith(prefix)) entries().delete(key);
}
