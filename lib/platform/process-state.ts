const slots = globalThis as unknown as Record<symbol, unknown>;

export type ProcessState<T> = { get(): T; peek(): T | undefined; set(value: T | undefined): void };

/** One lazily made value per process. Next.js bundles a module once per layer, so a module variable is not enough. */
export function processState<T>(name: string, create: () => T): ProcessState<T> {
  const key = Symbol.for(`gym-bridge.${name}`);
  return {
    get: () => {
      slots[key] ??= create();
      return slots[key] as T;
    },
    peek: () => slots[key] as T | undefined,
    set: (value) => {
      slots[key] = value;
    },
  };
}
