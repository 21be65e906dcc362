import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { demoCrowd, demoMembers, startSandbox } from '@/sandbox';
import { ann, callers, card, sandboxForFile } from './callers';

const { sandbox, abc, control } = await sandboxForFile();

async function another(options) {
  const started = await startSandbox(options);
  onTestFinished(() => started.close());
  return { sandbox: started, ...callers(started) };
}

function temporaryFile() {
  const folder = mkdtempSync(path.join(tmpdir(), 'gym-bridge-sandbox-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return path.join(folder, 'state.json');
}

test('another process can change members, inject faults and count calls', async () => {
  const { memberId } = (await control('POST', '/members', { email: ann.Email })).body;
  await control('PATCH', `/members/${memberId}`, { agreement: { nextDueAmount: '9.99' } });
  await control('POST', '/faults', { vendor: 'abc', containing: memberId, status: 503 });
  expect((await abc('1001/clubs')).status).toBe(200);
  expect((await abc(`1001/members/${memberId}`)).status).toBe(503);
  await control('DELETE', '/faults');
  expect((await abc(`1001/members/${memberId}`)).body.members[0].agreement.nextDueAmount).toBe('9.99');
  expect((await control('GET', '/calls/count?vendor=abc&endpoint=members/{id}')).body).toEqual({ count: 2 });
});

test('bad input, and a call from a web page, are refused', async () => {
  const unknownVendor = await control('POST', '/faults', { vendor: 'other' });
  expect(unknownVendor).toMatchObject({ status: 400, body: { error: expect.stringContaining('vendor') } });
  expect((await control('DELETE', '/members/nobody')).status).toBe(404);
  expect((await control('POST', '/reset', {}, { origin: 'https://example.com' })).status).toBe(403);
});

test('the state lists the newest 200 clients', async () => {
  for (let count = 1; count <= 201; count++) sandbox.mindbody.addClient({ ...ann, LastName: String(count) });
  const { clients, clientCount } = (await control('GET', '/state')).body;
  expect([clients[0].name, clients.length, clientCount]).toEqual(['Ann 201', 200, 201]);
});

test('the demo has its members, and refuses two of them', async () => {
  const demo = await another({ seed: 'demo' });
  const refused = [];
  for (const { club, email } of demoMembers) {
    const { status, body } = await demo.abc(`${club}/members/personals?email=${email}`);
    if (status === 400) refused.push(email);
    else expect(body.members[0].personal.email).toBe(email);
  }
  expect(refused).toEqual(['uma.unreachable@example.com']);
  expect(
    (await demo.mindbody('client/addclient', { ...ann, Email: 'frankie.failure@example.com' })).status,
  ).toBe(400);
  expect((await demo.control('GET', '/state')).body.members).toHaveLength(demoMembers.length);
  expect(new Set(demoCrowd.map(({ email }) => email)).size).toBe(120);
});

test('a write is on disk, without the card, by the time it is answered', async () => {
  const [stateFile, copy] = [temporaryFile(), temporaryFile()];
  const first = await another({ stateFile, seed: 'demo' });
  const { Id } = (await first.mindbody('client/addclient', ann)).body.Client;
  await first.sandbox.mailbox.deliver([ann.Email], Buffer.from('Subject: Kept\r\n\r\nHello'));
  await first.mindbody('sale/purchasecontract', { ClientId: Id, ContractId: 101, CreditCardInfo: card });
  // What a kill would leave: the first sandbox gets no chance to save on closing.
  copyFileSync(stateFile, copy);

  const second = await another({ stateFile: copy, seed: 'demo' });
  expect((await second.control('GET', '/state')).body).toEqual((await first.control('GET', '/state')).body);
  expect(second.sandbox.abc.snapshot()).toEqual(first.sandbox.abc.snapshot());
  expect(second.sandbox.calls.count('mindbody')).toBe(2);
  expect((await second.mindbody('client/addclient', ann)).body.Error.Code).toBe('InvalidClientCreation');
  expect(second.sandbox.mindbody.addContractRow(second.sandbox.mindbody.clients[0]).Id).toBe(9003);
  expect(readFileSync(copy, 'utf8')).not.toContain(card.CreditCardNumber);
});

test('a damaged state file is named and left alone', async () => {
  const stateFile = temporaryFile();
  writeFileSync(stateFile, '{"abc":');
  await expect(startSandbox({ stateFile })).rejects.toThrow(`${stateFile} is not a sandbox state file`);
  expect(readFileSync(stateFile, 'utf8')).toBe('{"abc":');
});

test.each(['mindbody', 'smtp'])('a busy %s port fails the start', async (server) => {
  const ports = { [server]: Number(new URL(sandbox.url).port) };
  await expect(startSandbox({ ports })).rejects.toMatchObject({ code: 'EADDRINUSE' });
});
