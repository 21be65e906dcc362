import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { TestProject } from 'vitest/node';
import { clusterIn, clusterUrl } from '../../cli/postgres/cluster';
import { ensureServer, type ServerSettings, stopServer } from '../../cli/postgres/server';

/**
 * A throwaway embedded PostgreSQL. `settings` are the server's own, such as `{ fsync: 'on' }` for a benchmark.
 * `restart('SIGQUIT')` crashes it first; it comes back at the same `url`.
 */
export async function startPostgres(settings: ServerSettings = {}) {
  const home = mkdtempSync(path.join(tmpdir(), 'gym-bridge-postgres-'));
  const cluster = clusterIn(home);
  const all = { fsync: 'off', max_connections: 400, ...settings };
  const port = await ensureServer(cluster, all);
  return {
    url: clusterUrl(cluster, port),
    async restart(signal: NodeJS.Signals = 'SIGINT') {
      await stopServer(cluster, signal);
      await ensureServer(cluster, all, port);
    },
    async stop() {
      await stopServer(cluster, 'SIGQUIT');
      rmSync(home, { recursive: true, force: true });
    },
  };
}

declare module 'vitest' {
  // biome-ignore lint/style/useConsistentTypeDefinitions: only an interface merges with Vitest’s own
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** Vitest's global set-up: one server for the whole suite. */
export default async function provideSuitePostgres(project: TestProject) {
  const server = await startPostgres();
  project.provide('postgresUrl', server.url);
  return server.stop;
}
