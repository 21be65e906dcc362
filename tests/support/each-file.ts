import { vi } from 'vitest';

// Test files take turns in a few processes, so that libraries load once. Our own code starts afresh for each.
vi.resetModules();
vi.unstubAllEnvs();
vi.useRealTimers();
for (const key of Object.getOwnPropertySymbols(globalThis)) {
  if (key.description?.startsWith('gym-bridge.')) delete globalThis[key];
}
