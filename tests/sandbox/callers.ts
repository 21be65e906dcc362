import { afterAll, beforeEach } from 'vitest';
import { type Sandbox, startSandbox } from '@/sandbox';

export const ann = { FirstName: 'Ann', LastName: 'Example', Email: 'ann@example.com' };
export const annQuery = 'request.firstName=ann&request.lastName=EXAMPLE&request.email=Ann@example.com';
export const card = { CreditCardNumber: '4111111111111111', ExpMonth: '12', ExpYear: '2099' };

async function send(url, { body, headers, ...init }) {
  const sent = Object.entries(headers ?? {}).filter(([, value]) => value !== undefined);
  const response = await fetch(url, { ...init, headers: sent, body: body && JSON.stringify(body) });
  const isJson = response.headers.get('content-type')?.includes('json');
  return {
    status: response.status,
    headers: response.headers,
    body: await (isJson ? response.json() : response.text()),
  };
}

/** Plain HTTP, so that the stand-ins are tested without the product's clients. */
export function callers(sandbox: Sandbox) {
  const { env } = sandbox;
  return {
    abc: (path, headers = {}, signal = undefined) =>
      send(`${env.ABC_BASE}/${path}`, {
        signal,
        headers: { app_id: env.ABC_APP_ID, app_key: env.ABC_APP_KEY, accept: 'application/json', ...headers },
      }),
    mindbody: (path, body = undefined, headers = {}, signal = undefined) =>
      send(`${env.MBO_BASE}/${path}`, {
        method: body ? 'POST' : 'GET',
        body,
        signal,
        headers: {
          'api-key': env.MBO_API_KEY,
          siteid: env.MBO_SITE_ID,
          authorization: `Bearer ${sandbox.mindbody.issueToken()}`,
          ...headers,
        },
      }),
    control: (method, path, body = undefined, headers = {}) =>
      send(sandbox.url + path, { method, body, headers }),
  };
}

export async function sandboxForFile() {
  const sandbox = await startSandbox();
  beforeEach(() => sandbox.reset());
  afterAll(() => sandbox.close());
  return { sandbox, ...callers(sandbox) };
}
