import { readFileSync } from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { clusterIn, clusterUrl } from '@/cli/postgres/cluster';
import { runningServer } from '@/cli/postgres/server';

export async function query(url, text, values) {
  const client = new pg.Client(url);
  await client.on('error', () => {}).connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** The embedded database of a bridge that was started in `cwd`. */
export function embeddedIn(cwd, mode = 'demo') {
  const cluster = clusterIn(path.join(cwd, '.data', mode));
  const server = () => runningServer(cluster);
  return { server, query: async (text) => query(clusterUrl(cluster, server().port), text) };
}

export function sandboxVariablesIn(cwd) {
  return JSON.parse(readFileSync(path.join(cwd, '.data/demo/sandbox.variables'), 'utf8'));
}

export function statusOf(url) {
  return fetch(url).then(
    (response) => response.status,
    () => 'no answer',
  );
}
