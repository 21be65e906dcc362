// TEMPORARY: lets the command build before the worker, the sweep and pruning exist.
export async function startWorker(): Promise<{ stop(): Promise<void> }> {
  console.error('Warning: this build has no worker yet, so no job runs.');
  return { stop: async () => {} };
}

export function prune(): never {
  throw new Error('Not built yet.');
}

export const sweepToEnd = prune;
