import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import pg from 'pg';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { startSandbox } from '@/sandbox';
import { createDatabase } from '../../support/database';
import { cleanUp, liveVariables, SANDBOX_SETTINGS, startCli } from '../../support/processes';

export const PATH = '/api/v1/intakes';

/** A sandbox and a database for the file. `start` runs the built command on them. */
export function useSite(variables = {}) {
  let pool;
  let env;
  const site = {
    sandbox: undefined,
    start: async (command, more = {}) => (await startCli(command, { ...env, ...more })).url,
    query: async (sql, values) => (await pool.query(sql, values)).rows,
  };
  beforeAll(async () => {
    const databaseUrl = await createDatabase();
    site.sandbox = await startSandbox();
    pool = new pg.Pool({ connectionString: databaseUrl, max: 1 });
    env = { ...liveVariables(site.sandbox, databaseUrl), ...SANDBOX_SETTINGS, ...variables };
  });
  afterEach(() => site.sandbox.faults.clear());
  afterAll(async () => {
    await cleanUp();
    await Promise.all([pool.end(), site.sandbox.close()]);
  });
  return site;
}

export const credentials = (email, more = {}) => ({ club: '1001', email, phone: '212 555 0142', ...more });

/** Text is sent as JSON; a form names its own type. */
export async function post(url, body, headers = {}) {
  const type = typeof body === 'string' ? { 'content-type': 'application/json' } : {};
  const response = await fetch(url + PATH, { method: 'POST', body, headers: { ...type, ...headers } });
  return { code: response.status, headers: response.headers, body: await response.json() };
}

export const submit = (url, fields, headers) => post(url, JSON.stringify({ credentials: fields }), headers);

/** Sends a body that does not state its length. With `end: false` it never finishes. */
export async function postChunked(url, chunks, { end = true, agent } = {}) {
  const sending = request(url + PATH, { method: 'POST', agent });
  for (const chunk of chunks) sending.write(chunk);
  if (end) sending.end();
  const [response] = await once(sending, 'response');
  const body = JSON.parse(await text(response));
  if (!end) sending.destroy();
  return { code: response.statusCode, body };
}
