import { afterEach, expect, test } from 'vitest';
import { query } from '@/tests/cli/support';
import { useBridge } from '@/tests/support/bridge';
import { createDatabase } from '@/tests/support/database';
import { cleanUp, freePort, runCli } from '@/tests/support/processes';
import { olderBridge } from './support';

const bridge = useBridge({ worker: false });
afterEach(cleanUp);

const oneLine = (text) => expect.stringMatching(new RegExp(`^.*${text}.*\n$`));

test('adopt lists who needs a person, ends with its counts, and exits 1 while a contract is left out', async () => {
  const source = await olderBridge([
    { email: 'a@example.com', response_payload: { mindbody_client_id: 7 } },
    { email: 'b\u001b@example.com', status: 'failed', response_payload: { mindbody_client_id: 8 } },
    {
      email: 'c@example.com',
      club: 'Downtown',
      response_payload: { abc_member_id: 'C', mindbody_client_id: 9 },
    },
    { email: null, status: 'pending' },
  ]);
  const first = await runCli(['adopt', source.url], { ...bridge.env, LOG_LEVEL: 'debug' });
  expect(first.code).toBe(1);
  expect(first.stdout).toMatch(
    /May still hold a contract.*\n {2}club 1001 {2}b @example.com {2}Mindbody client 8\n/,
  );
  expect(first.stdout).toMatch(/lacks an id.*\n.*a@example.com/);
  expect(first.stdout).toMatch(/Not copied.*\n.*Downtown.*client 9\n/);
  expect(first.stdout + first.stderr).not.toContain(source.url);

  await source.query(`UPDATE intake_attempts SET club = '1001'`);
  const second = await runCli(['adopt', source.url], bridge.env);
  expect(second.code).toBe(0);
  expect(second.stdout).toMatch(
    /\nread=4 added=1 merged=0 unchanged=2 busy=0 unreadable=1 may_hold_contract=1 unfinished=0\n$/,
  );
});

test('a source that cannot be read gets one sentence, without its password', async () => {
  const { host, username, pathname } = new URL((await olderBridge()).url);
  for (const [url, message] of [
    [`postgres://${username}:hunter22@${host}${pathname}`, 'password authentication failed'],
    [`postgres://rails:hunter22@127.0.0.1:${await freePort()}/older`, 'ECONNREFUSED'],
    [`postgres://rails:1/hunter22@${host}/older`, 'percent-encoded'],
    ['hunter22', 'postgres://'],
    [await createDatabase(), 'no intake_attempts table'],
    [bridge.env.DATABASE_URL, 'Gym Bridge’s own'],
  ]) {
    const result = await runCli(['adopt', url], bridge.env);
    expect(result).toMatchObject({ code: 1, stdout: '', stderr: oneLine(message) });
    expect(result.stderr).not.toContain('hunter22');
  }
});

test('a usage error does not quote the password either', async () => {
  const { code, stderr } = await runCli(['adopt', 'postgres://rails:hunter', '22@127.0.0.1/older']);
  expect({ code, stderr }).toEqual({ code: 1, stderr: oneLine('too many arguments') });
  expect(stderr).not.toMatch(/hunter|22/);
});

test('the demo refuses real members, and leaves an empty database unclaimed', async () => {
  const [source, DATABASE_URL] = [await olderBridge([{ email: 'a@example.com' }]), await createDatabase()];
  const result = await runCli(['adopt', source.url], { DATABASE_URL });
  expect(result).toMatchObject({ code: 1, stderr: oneLine('cannot be copied into the demo') });
  expect(await query(DATABASE_URL, `SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
});

test('a DATABASE_URL carried over from the older bridge is refused before anything is written there', async () => {
  const source = await olderBridge();
  const result = await runCli(['adopt', source.url], { ...bridge.env, DATABASE_URL: source.url });
  expect(result).toMatchObject({ code: 1, stderr: oneLine('names the older bridge’s database') });
  expect(await source.query(`SELECT FROM pg_tables WHERE schemaname = 'public'`)).toHaveLength(1);
});
