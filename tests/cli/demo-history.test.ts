import { afterEach, expect, test, vi } from 'vitest';
import { inventHistory } from '@/cli/demo-history';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { countOutcomes, findRun } from '@/lib/runs/engine/run';
import { approveHold, retryFailedItems } from '@/lib/runs/sweep/staff-actions';
import { nextSweepAt } from '@/lib/runs/sweep/start';
import { retryNow } from '@/lib/staff/desk/retry';
import { chooseClient, supplyFields } from '@/lib/staff/desk/review';
import { findConcerns } from '@/lib/staff/overview/attention';
import { enrollmentsOverTime } from '@/lib/staff/overview/figures';
import { bridgeHealth } from '@/lib/staff/overview/health';
import { demoMembers } from '@/sandbox';
import { addDemoPeople } from '@/sandbox/demo/seed';
import { openRows, sweep } from '../runs/sweep/support';
import { ADMIN, useBridge } from '../support/bridge';

const bridge = useBridge({ worker: false, env: { MBO_TIMEOUT_MS: '30000', MBO_SETTLE_MS: '30000' } });
afterEach(vi.unstubAllEnvs);

const concerns = async () =>
  (await findConcerns(await settings(), await bridgeHealth())).map(({ key }) => key);

test('the demo’s history agrees with the sandbox, and staff can mend all that it leaves', async () => {
  const { abc, mindbody, mailbox } = bridge.sandbox;
  addDemoPeople(abc, mindbody);
  for (const [name, value] of Object.entries(bridge.env)) vi.stubEnv(name, value);
  await inventHistory(bridge.sandbox);
  await bridge.startWorker();

  const attempts = await db().intakeAttempt.findMany();
  const enrolled = attempts.filter(({ status }) => status === 'mb_success');
  const holders = mindbody.clients.filter((client) => openRows(client).length > 0);
  expect(holders.map(({ Id }) => Id).sort()).toEqual(enrolled.map((row) => row.mindbodyClientId).sort());
  expect(await db().ledgerEntry.count({ where: { kind: 'bought' } })).toBe(mindbody.purchases.length);
  expect(attempts.filter(({ email }) => demoMembers.some((member) => member.email === email))).toEqual([]);
  expect((await enrollmentsOverTime('week')).filter((week) => week.enrolled > 0).length).toBeGreaterThan(9);
  expect((await nextSweepAt()) > new Date()).toBe(true);
  expect(mailbox.messages).toEqual([]);

  const { id: runId } = await db().run.findFirst({ where: { status: 'waiting' } });
  expect(await concerns()).toEqual([
    `failed_${runId}`,
    'mindbody_refused',
    `held_${runId}`,
    'needs_look',
    'several_clients',
    'missing_fields',
  ]);
  for (const { id, problemCode } of attempts.filter((attempt) => attempt.problemCode)) {
    const { client_candidates: candidates } = (await findAttempt(id)).responsePayload;
    if (problemCode === 'several_clients') await chooseClient(ADMIN, id, candidates[0]);
    else if (problemCode === 'missing_fields') await supplyFields(ADMIN, id, { BirthDate: '1990-04-21' });
    else await retryNow(ADMIN, id);
    await bridge.settled(id, 'mb_success');
  }
  await retryFailedItems(ADMIN, runId);
  await approveHold(ADMIN, runId, '1002');
  await expect.poll(async () => (await findRun(runId)).status).toBe('finished');
  expect(await countOutcomes(runId)).toMatchObject({ terminated: 4 });
  expect(await concerns()).toEqual(['needs_look']);

  expect((await sweep()).summary).toMatch(/terminated=2 errors=0 .*needs_look=2 held=0/);
}, 120_000);
