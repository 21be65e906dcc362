import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pg from 'pg';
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
    folder: cluster.folder,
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

/** Makes a database on a server, empty unless it copies another, and returns its URL. */
export async function createDatabaseOn(serverUrl: string, template = 'template1') {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const client = new pg.Client(serverUrl);
  await client.connect();
  await client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`);
  await client.end();
  return Object.assign(new URL(serverUrl), { pathname: name }).href;
}

declare module 'vitest' {
  // biome-ignore lint/style/useConsistentTypeDefinitions: only an interface merges with Vitest’s own
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** One server for a whole suite. No test may crash it, so it need not keep what a crash would lose. */
export function startSuitePostgres() {
  return startPostgres({ synchronous_commit: 'off', full_page_writes: 'off', shared_buffers: '128MB' });
}

/** Vitest's global set-up. */
export default async function provideSuitePostgres(project: TestProject) {
  const server = await startSuitePostgres();
  project.provide('postgresUrl', server.url);
  return server.stop;
}
