import { expect, test } from 'vitest';
import { startHttpServer } from '@/cli/web/http-server';
import { freePort } from '@/tests/support/ports';
import { statusOf } from './support';

async function serve(handler) {
  const port = await freePort();
  const { stop } = await startHttpServer({ port, host: '127.0.0.1' }, async () => handler);
  return { url: `http://127.0.0.1:${port}`, stop };
}

test('the peer header is always the socket’s address, and X-Forwarded-For stays as sent', async () => {
  const server = await serve(async (request, response) => void response.end(JSON.stringify(request.headers)));
  const headers = { 'X-Gym-Bridge-Peer': '198.51.100.7', 'X-Forwarded-For': '203.0.113.9' };
  expect(await (await fetch(server.url, { headers })).json()).toMatchObject({
    'x-gym-bridge-peer': '127.0.0.1',
    'x-forwarded-for': '203.0.113.9',
  });
  await server.stop();
});

test('stopping refuses new requests and lets an open one finish', async () => {
  const [arrived, mayFinish] = [Promise.withResolvers(), Promise.withResolvers()];
  const server = await serve(async (_, response) => {
    arrived.resolve();
    await mayFinish.promise;
    response.end('finished');
  });
  const open = fetch(server.url);
  await arrived.promise;

  const stopped = server.stop();
  expect(await statusOf(server.url)).toBe('no answer');
  mayFinish.resolve();
  expect(await (await open).text()).toBe('finished');
  await stopped;
});
