import { afterEach, expect, test } from 'vitest';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { pool } from '@/lib/platform/db';
import { ALERTS, useBridge } from '../support/bridge';
import { cleanUp, runCli, spawnCli, startCli } from '../support/processes';

const bridge = useBridge({ worker: false, env: { MBO_TIMEOUT_MS: '30000', MBO_SETTLE_MS: '30000' } });
afterEach(cleanUp);

const MORGAN = { club: '1001', email: 'morgan@example.com', firstName: 'Morgan', lastName: 'Monthly' };

async function enrolledWithNoWorkerLeft() {
  await bridge.startWorker();
  const enrolled = await bridge.enroll(MORGAN);
  await bridge.stopWorker();
  // The worker may have begun the scheduled sweep.
  await pool().query('DELETE FROM runs');
  return enrolled;
}

test('SIGTERM lets a purchase under way finish and be recorded', async () => {
  const [reached, mayAnswer] = [Promise.withResolvers(), Promise.withResolvers()];
  const onHit = () => {
    reached.resolve();
    return mayAnswer.promise;
  };
  bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint: 'sale/purchasecontract', onHit });
  bridge.sandbox.abc.addMember(MORGAN);
  const worker = await startCli('worker', { ...bridge.env, LOG_LEVEL: 'info' });
  const { id } = await bridge.submit(MORGAN.email);
  await reached.promise;

  const stopped = worker.stop();
  await expect.poll(() => worker.output.stderr).toContain('stopping');
  mayAnswer.resolve();
  expect((await stopped).code).toBe(0);
  expect((await findAttempt(id)).status).toBe('mb_success');
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(1);
});

test('sweep previews, then terminates, with only its summary on standard output', async () => {
  const { id, member } = await enrolledWithNoWorkerLeft();
  bridge.sandbox.abc.cancelMember(member.memberId);

  const preview = await runCli(['sweep', '--dry-run'], bridge.env);
  expect(preview).toMatchObject({ code: 0, stdout: expect.stringMatching(/^checked=1 .*\n$/) });
  expect(bridge.sandbox.mindbody.terminations).toEqual([]);

  const { code, stdout, stderr } = await runCli(['sweep'], bridge.env);
  expect(code).toBe(0);
  expect(stdout).toMatch(/^checked=1 terminated=1 errors=0.*\n$/);
  expect(stderr).toContain('Started sweep');
  expect((await findAttempt(id)).status).toBe('terminated');
  expect((await bridge.mailTo(ALERTS)).map(({ subject }) => subject)).toEqual([
    expect.stringContaining('1 membership ended'),
  ]);
});

test('sweep exits 1 after errors, and 130 when interrupted', async () => {
  await enrolledWithNoWorkerLeft();
  const refusal = bridge.sandbox.faults.add({ vendor: 'abc', status: 400 });
  const failed = await runCli(['sweep'], bridge.env);
  expect(failed).toMatchObject({ code: 1, stdout: expect.stringContaining('errors=1') });
  refusal.remove();

  const hang = bridge.sandbox.faults.add({ vendor: 'abc', hang: true });
  const sweep = spawnCli(['sweep'], bridge.env);
  await expect.poll(() => hang.hits).toBe(1);
  expect(await sweep.stop('SIGINT')).toMatchObject({ code: 130, stdout: '' });
});

test('prune says what it removed', async () => {
  const { id } = await bridge.submit('nobody@example.com');
  await pool().query(`UPDATE intake_attempts SET updated_at = now() - interval '91 days'`);
  const pruned = await runCli(['prune'], bridge.env);
  expect(pruned).toMatchObject({ code: 0, stdout: expect.stringContaining('attempts=1') });
  expect(await findAttempt(id)).toBeFalsy();
});
