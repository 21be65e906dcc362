import { afterEach, expect, test } from 'vitest';
import { db, pool } from '@/lib/platform/db';
import { ALERTS, useBridge } from '@/tests/support/bridge';
import { ADMIN, cleanUp, startCli } from '@/tests/support/processes';

const bridge = useBridge({ worker: false, env: { MBO_TIMEOUT_MS: '10000', MBO_SETTLE_MS: '10000' } });
afterEach(cleanUp);

const CARD_NUMBER = '4111111111111111';

async function everythingStored() {
  const { rows: tables } = await pool().query(
    `SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname IN ('public', 'pgboss')`,
  );
  const dumps = await Promise.all(tables.map(({ name }) => pool().query(`SELECT t::text FROM ${name} t`)));
  return dumps.flatMap(({ rows }) => rows.map(({ t }) => t)).join('\n');
}

test('no token, key, password or card number is stored, logged or mailed, even when a vendor repeats them', async () => {
  const { abc, mindbody, faults, calls, mailbox, env } = bridge.sandbox;
  const running = await startCli('start', {
    ...bridge.env,
    HOST: '127.0.0.1',
    LOG_LEVEL: 'debug',
    JOB_RETRY_LIMIT: '1',
    ADMIN_EMAIL: ADMIN.email,
    ADMIN_PASSWORD: ADMIN.password,
  });
  const join = async (email, status) => {
    abc.addMember({ email });
    const body = new URLSearchParams({
      'credentials[club]': '1001',
      'credentials[email]': email,
      'credentials[phone]': '5185550100',
    });
    await fetch(`${running.url}/api/v1/intakes`, { method: 'POST', body });
    await bridge.settled((await db().intakeAttempt.findFirst({ where: { email } })).id, status);
  };

  const login = `Could not log in ${env.MBO_USERNAME} with ${env.MBO_PASSWORD}`;
  const refusal = (Message) => ({ Error: { Code: 'ValidationFailed', Message } });
  faults.add({
    vendor: 'mindbody',
    endpoint: 'usertoken/issue',
    status: 500,
    body: refusal(login),
    times: 1,
  });
  await join('enrolled@example.com', 'mb_success');

  const { headers, body } = calls.list.find((call) => call.endpoint === 'sale/purchasecontract');
  const echo = JSON.stringify({
    body: body.CreditCardInfo,
    key: headers['api-key'],
    sent: headers.authorization,
  });
  expect(echo).toContain(CARD_NUMBER);
  faults.add({ vendor: 'mindbody', endpoint: 'sale/purchasecontract', status: 400, body: refusal(echo) });
  await join('refused@example.com', 'mb_failed');
  faults.add({ vendor: 'abc', status: 400, body: `<html>Bad app_key ${env.ABC_APP_KEY}</html>` });
  await join('unchecked@example.com', 'upstream_error');

  expect(await bridge.mailTo(ALERTS)).toHaveLength(2);
  const { stdout, stderr } = await running.stop();
  const places = {
    database: await everythingStored(),
    log: stdout + stderr,
    mail: JSON.stringify(mailbox.messages),
  };
  const { ABC_APP_KEY, MBO_API_KEY, MBO_PASSWORD, APP_SECRET } = bridge.env;
  const secrets = [ABC_APP_KEY, MBO_API_KEY, MBO_PASSWORD, APP_SECRET, ADMIN.password, CARD_NUMBER];
  for (const [place, text] of Object.entries(places)) {
    expect(text, place).toContain('[hidden]');
    const found = [...secrets, ...mindbody.issuedTokens].filter((secret) => text.includes(secret));
    expect(found, place).toEqual([]);
  }
});
