import { afterEach, expect, test, vi } from 'vitest';
import { inventHistory } from '@/cli/demo-history';
import { followPlanVariables } from '@/cli/demo-plans';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { guideFor, PROBLEMS } from '@/lib/members/problems';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { countOutcomes, findRun } from '@/lib/runs/engine/run';
import { approveHold, retryFailedItems } from '@/lib/runs/sweep/staff-actions';
import { nextSweepAt } from '@/lib/runs/sweep/start';
import { greetNewcomers } from '@/lib/runs/sync/greet';
import { retryNow } from '@/lib/staff/desk/retry';
import { chooseClient, supplyFields } from '@/lib/staff/desk/review';
import { outdatedInMindbody } from '@/lib/staff/desk/update-client';
import { findConcerns } from '@/lib/staff/overview/attention';
import { bridgeHealth } from '@/lib/staff/overview/health';
import { listInNotice } from '@/lib/staff/overview/in-notice';
import { buildReport, presentMonth } from '@/lib/staff/report/report';
import { demoMembers } from '@/sandbox';
import { addDemoPeople } from '@/sandbox/demo/seed';
import { ADMIN, useBridge } from '../support/bridge';

const bridge = useBridge({ worker: false, env: { MBO_TIMEOUT_MS: '30000', MBO_SETTLE_MS: '30000' } });
afterEach(vi.unstubAllEnvs);

const concerns = async () =>
  (await findConcerns(await settings(), await bridgeHealth()))
    .map(({ key }) => key.replace(/_\d+$/, ''))
    .sort();

const REVIEWS = Object.keys(PROBLEMS).filter((code) => guideFor(code).review);
const RETRY_MENDS = [
  'mindbody_refused',
  'studio_removed',
  'studio_deactivated',
  'shared_id',
  'may_hold_contract',
  'left_unfinished',
  'namesake_asked',
];

test('the demo has a year of history and one of each thing that staff can meet, and its remedies work', async () => {
  const { abc, mindbody, mailbox } = bridge.sandbox;
  addDemoPeople(abc, mindbody);
  for (const [name, value] of Object.entries(bridge.env)) vi.stubEnv(name, value);
  await inventHistory(bridge.sandbox);
  await bridge.startWorker();

  const { reach, turnover } = await buildReport(await presentMonth(), await settings());
  expect(turnover.months.filter(({ gained }) => gained > 0).length).toBeGreaterThan(10);
  expect(reach.byPlan.map(({ name, holding }) => [name, holding > 0])).toEqual([
    ['Plus', true],
    ['Standard', true],
  ]);
  const rowIds = mindbody.clients.flatMap(({ contracts }) => contracts.map(({ Id }) => String(Id)));
  const ledger = await db().ledgerEntry.findMany();
  expect(rowIds).toEqual(expect.arrayContaining(ledger.map(({ clientContractId }) => clientContractId)));
  expect((await nextSweepAt()) > new Date()).toBe(true);

  expect(await concerns()).toEqual(
    [...REVIEWS, 'failed', 'held', 'needs_look', 'mindbody_refused', 'newcomers_waiting'].sort(),
  );
  expect((await listInNotice(5)).total).toBe(1);
  const people = await db().person.findMany();
  expect([people.filter((one) => one.block).length, people.filter((one) => one.exemption).length]).toEqual([
    1, 1,
  ]);
  const { personId } = await db().abcRecord.findFirst({ where: { email: 'new.address@example.com' } });
  expect((await outdatedInMindbody(personId)).fields).toEqual(['email']);
  expect(await db().qualifier.count({ where: { state: 'backlog' } })).toBeGreaterThan(20);
  await greetNewcomers();
  await bridge.mailTo('ivy.invited@example.com');
  expect(mailbox.messages.map(({ to }) => to)).toEqual([['ivy.invited@example.com']]);

  const attempts = await db().intakeAttempt.findMany();
  expect(attempts.filter(({ email }) => demoMembers.some((member) => member.email === email))).toEqual([]);
  const mended = [];
  for (const { id, problemCode } of attempts.filter((attempt) => attempt.problemCode)) {
    const { client_candidates: candidates } = (await findAttempt(id)).responsePayload;
    if (['several_clients', 'similar_client'].includes(problemCode))
      await chooseClient(ADMIN, id, candidates[0]);
    else if (problemCode === 'missing_fields') await supplyFields(ADMIN, id, { BirthDate: '1990-04-21' });
    else if (RETRY_MENDS.includes(problemCode)) await retryNow(ADMIN, id);
    else continue;
    mended.push(problemCode);
    await bridge.settled(id, 'mb_success');
  }
  const { id: runId } = await db().run.findFirst({ where: { status: 'waiting' } });
  await retryFailedItems(ADMIN, runId);
  await approveHold(ADMIN, runId, '1002');
  await expect.poll(async () => (await findRun(runId)).status).toBe('finished');
  expect(await countOutcomes(runId)).toMatchObject({ terminated: 1, in_notice: 3 });
  expect((await concerns()).filter((key) => [...mended, 'failed', 'held'].includes(key))).toEqual([]);

  const answers = async (...askers) =>
    (await Promise.all(askers.map(([name, more]) => bridge.submit(`${name}@example.com`, more)))).map(
      ({ answer }) => answer,
    );
  expect(
    await answers(
      ['morgan.monthly'],
      ['family', { firstName: 'Sam' }],
      ['jose.nunez', { firstName: 'Inés' }],
      ['robin', { club: '1002' }],
      ['bailey.basic'],
    ),
  ).toEqual(['eligible', 'eligible', 'eligible', 'eligible', 'ineligible']);

  bridge.configure({ ABC_MONTHLY_UPGRADE_THRESHOLD: '70' });
  await followPlanVariables();
  expect((await settings()).plans[1]).toMatchObject({ monthly: 7000, biweekly: 2498 });
}, 240_000);
