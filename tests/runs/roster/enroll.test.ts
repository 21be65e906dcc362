import { expect, test } from 'vitest';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { setWritesPaused } from '@/lib/members/writes/pause';
import { db } from '@/lib/platform/db';
import { countOutcomes } from '@/lib/runs/engine/run';
import { cancelImport, pauseImport, resumeImport } from '@/lib/runs/roster/controls';
import { retryFailedItems, skipFailedItems } from '@/lib/runs/roster/failed-items';
import { findItems } from '@/lib/runs/roster/items';
import { progressOf } from '@/lib/runs/roster/progress';
import { findImport } from '@/lib/runs/roster/run';
import { tidyImports } from '@/lib/runs/roster/tidy';
import { retryNow } from '@/lib/staff/desk/retry';
import { mindbodyError } from '@/sandbox/http/replies';
import { ADMIN, ALERTS, useBridge } from '@/tests/support/bridge';
import { ACTOR, fileOf, hasCounts, itemsOf, preview, reaches, start } from './imports';
import { addCrowd, buyers, emailsOf, holdCalls, LOW_PLAN } from './people';

// Two jobs at once make a window of eight members.
const bridge = useBridge({ env: { JOB_CONCURRENCY: '4', MBO_TIMEOUT_MS: '30000', MBO_SETTLE_MS: '30000' } });

const subjectsToAdmins = async () => (await bridge.mailTo(ALERTS)).map(({ subject }) => subject);
const tidiedTo = (id, counts) =>
  expect.poll(() => tidyImports().then(() => countOutcomes(id))).toEqual(counts);

function refuseClients(members) {
  return bridge.sandbox.faults.add({
    vendor: 'mindbody',
    endpoint: 'client/addclient',
    match: (call) => emailsOf(members).includes(call.body.Email),
    ...mindbodyError(400, 'ValidationFailed', 'The postal code is not valid.'),
  });
}

/** Starts a club of 20, and holds it with the first eight under way. */
async function startHeld() {
  const crowd = addCrowd(bridge.sandbox, 20);
  const held = holdCalls(bridge.sandbox, 'client/addclient', (call) => call.body.LastName === 'Crowd');
  const id = await start(await preview());
  await hasCounts(id, { enrolling: 8, would_enroll: 12 });
  return { id, crowd, held };
}

test('a club is enrolled once with one digest, and a second import buys nothing', async () => {
  const crowd = addCrowd(bridge.sandbox, 20, { change: (n) => n >= 18 && LOW_PLAN });
  const id = await start(await preview());
  await expect(start(id)).rejects.toThrow('not waiting to be started');
  await reaches(id, 'finished');
  await hasCounts(id, { enrolled: 18, ineligible: 2 });
  expect(bridge.sandbox.calls.count('abc')).toBe(2);
  expect(await bridge.mailTo(crowd[0].personal.email)).toEqual([]);

  bridge.sandbox.calls.clear();
  const again = await start(await preview(fileOf(crowd)));
  await reaches(again, 'finished');
  await hasCounts(again, { already_enrolled: 18, ineligible: 2 });
  expect(bridge.sandbox.calls.count('mindbody')).toBe(0);
  expect(buyers(bridge.sandbox)).toEqual(emailsOf(crowd.slice(0, 18)));
  expect(await subjectsToAdmins()).toEqual([expect.stringContaining('Roster import: 18 enrolled')]);
});

test('two imports of the same people at once buy once each', async () => {
  const crowd = addCrowd(bridge.sandbox, 20);
  const ids = [await preview(), await preview(fileOf(crowd.toReversed()))];
  await Promise.all(ids.map((id) => start(id)));
  for (const id of ids) await reaches(id, 'finished');
  expect(buyers(bridge.sandbox)).toEqual(emailsOf(crowd));
  expect(bridge.sandbox.mindbody.clients).toHaveLength(20);
});

test('members are emailed when staff ask, and relatives on one email each get a contract', async () => {
  const email = 'family@example.com';
  addCrowd(bridge.sandbox, 2, { change: () => ({ email }) });
  await reaches(await start(await preview(), true), 'finished');
  expect(await bridge.mailTo(email)).toHaveLength(2);
  expect(bridge.sandbox.mindbody.clients.map(({ FirstName }) => FirstName).sort()).toEqual(['M0', 'M1']);
  expect(buyers(bridge.sandbox)).toEqual([email, email]);
});

test('a preview does not enroll someone who has since stopped qualifying', async () => {
  const [stays, cancels, downgrades, vanishes] = addCrowd(bridge.sandbox, 4);
  const id = await preview();
  bridge.sandbox.abc.cancelMember(cancels.memberId);
  bridge.sandbox.abc.updateMember(downgrades.memberId, LOW_PLAN);
  bridge.sandbox.abc.removeMember(vanishes.memberId);
  await reaches(await start(id), 'finished');
  await hasCounts(id, { enrolled: 1, ineligible: 2, not_found: 1 });
  expect(buyers(bridge.sandbox)).toEqual(emailsOf([stays]));
});

test('a pause finishes those under way, and resuming asks ABC about the rest again', async () => {
  const { id, crowd, held } = await startHeld();
  await pauseImport(ACTOR, id);
  held.open();
  await tidiedTo(id, { enrolled: 8, would_enroll: 12 });
  expect(buyers(bridge.sandbox)).toHaveLength(8);

  bridge.sandbox.abc.cancelMember(crowd.pop().memberId);
  await resumeImport(ACTOR, id);
  await reaches(id, 'finished');
  expect(buyers(bridge.sandbox)).toEqual(emailsOf(crowd));
});

test('cancelling skips the rest, and the digest waits for those under way', async () => {
  const { id, crowd, held } = await startHeld();
  await cancelImport(ACTOR, id);
  refuseClients([crowd[7]]);
  held.open();
  await tidiedTo(id, { enrolled: 7, failed: 1, skipped: 12 });
  await expect(resumeImport(ACTOR, id)).rejects.toThrow('not paused');
  await expect(retryFailedItems(ACTOR, id)).rejects.toThrow('was cancelled');
  expect(buyers(bridge.sandbox)).toEqual(emailsOf(crowd.slice(0, 7)));
  expect(await subjectsToAdmins()).toEqual([expect.stringContaining('7 enrolled, 1 failed')]);
});

test('a member on the form is enrolled while the backlog fills every slot', async () => {
  const { id, held } = await startHeld();
  await expect.poll(held.hits).toBe(2);
  await bridge.enroll({ email: 'walk.in@example.com', firstName: 'Wallace' });
  expect(buyers(bridge.sandbox)).toEqual(['walk.in@example.com']);
  held.open();
  await reaches(id, 'finished');
});

test('an import leaves a request from the form as the member made it', async () => {
  const [member] = addCrowd(bridge.sandbox, 1);
  const held = holdCalls(bridge.sandbox, 'client/addclient');
  const { id: attemptId } = await bridge.submit(member.personal.email);
  const id = await start(await preview());
  await hasCounts(id, { enrolling: 1 });
  held.open();
  await reaches(id, 'finished');
  expect(await findAttempt(attemptId)).toMatchObject({
    source: 'form',
    requestPayload: { phone: '5185550100' },
  });
  expect(await bridge.mailTo(member.personal.email)).toHaveLength(1);
});

test('failures reach admins in one digest, and can be retried, skipped or mended on the member’s page', async () => {
  const crowd = addCrowd(bridge.sandbox, 6);
  const refusal = refuseClients(crowd.slice(0, 3));
  const doubled = { FirstName: 'M5', LastName: 'Crowd', Email: crowd[5].personal.email };
  for (const _ of [1, 2]) bridge.sandbox.mindbody.addClient(doubled);
  const id = await start(await preview());
  await reaches(id, 'finished_with_errors');
  const mails = await bridge.mailTo(ALERTS);
  expect(mails).toMatchObject([{ subject: expect.stringContaining('2 enrolled, 3 failed, 1 to review') }]);
  expect(mails[0].text).toContain('M0 Crowd, Downtown');

  refusal.remove();
  const [retried, skipped, mended] = await findItems(db(), id, 'failed', 3);
  expect(retried.reason).toBe('Mindbody refused the request: “The postal code is not valid.”');
  await retryFailedItems(ACTOR, id, retried.id);
  await reaches(id, 'finished_with_errors');
  await skipFailedItems(ACTOR, id, skipped.id);
  await expect(skipFailedItems(ACTOR, id, skipped.id)).rejects.toThrow('already been dealt with');
  await retryNow(ADMIN, mended.attemptId);
  await tidiedTo(id, { enrolled: 4, skipped: 1, needs_review: 1 });
  await reaches(id, 'finished');
  expect((await itemsOf(id))[1].reason).toContain(`not valid.” Skipped by ${ACTOR}.`);
});

test('a contract that is not free pauses the import instead of failing everyone', async () => {
  addCrowd(bridge.sandbox, 40);
  bridge.sandbox.mindbody.catalogue.find(({ Id }) => Id === 101).FirstPaymentAmountTotal = 25;
  const id = await start(await preview());
  await reaches(id, 'paused');
  expect((await countOutcomes(id)).would_enroll).toBeGreaterThanOrEqual(32);
  expect((await findImport(id)).state.pausedFor).toMatch(/^The contract is not free/);
  expect(await subjectsToAdmins()).toEqual([expect.stringContaining('Roster import paused')]);
  expect(buyers(bridge.sandbox)).toEqual([]);
});

test('an import waits while changes to Mindbody are paused, and says so', async () => {
  const crowd = addCrowd(bridge.sandbox, 2);
  await setWritesPaused(ADMIN, true);
  const id = await start(await preview());
  const waitingFor = async () => (await progressOf(await findImport(id))).waitingFor;
  await expect.poll(waitingFor).toBe('Changes to Mindbody are paused');
  await setWritesPaused(ADMIN, false);
  await reaches(id, 'finished');
  expect(buyers(bridge.sandbox)).toEqual(emailsOf(crowd));
});

test('an import rides out vendors that fail a fifth of their calls', async () => {
  bridge.configure({ MBO_TIMEOUT_MS: '1000', MBO_SETTLE_MS: '1000', ABC_IDS_PER_CALL: '3' });
  const crowd = addCrowd(bridge.sandbox, 20);
  const id = await preview();
  bridge.sandbox.faults.random({ seed: 6, rate: 0.2 });
  await reaches(await start(id), 'finished');
  expect(buyers(bridge.sandbox)).toEqual(emailsOf(crowd));
});
