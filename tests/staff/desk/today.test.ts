import { expect, test } from 'vitest';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { readWholeClub } from '@/lib/members/directory/read-club';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { db } from '@/lib/platform/db';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { correctRequest } from '@/lib/staff/desk/correct';
import { enrollGymMember } from '@/lib/staff/desk/enroll';
import { liftBlock } from '@/lib/staff/desk/exemptions';
import { dismissProblem } from '@/lib/staff/desk/follow-up';
import { historyOf } from '@/lib/staff/desk/history';
import { readCandidates } from '@/lib/staff/desk/live-clients';
import { fileOfAttempt, fileOfPerson, fileOfRecord } from '@/lib/staff/desk/member-file';
import { countRetriable, latestRetry, retryMatching } from '@/lib/staff/desk/retry';
import { chooseCandidate } from '@/lib/staff/desk/review';
import { sayWhetherSame } from '@/lib/staff/desk/same-person';
import { readToday } from '@/lib/staff/desk/today';
import { ADMIN, DESK, useBridge } from '@/tests/support/bridge';
import { BASIC_PLAN, insertAttempts, MORGAN, refuseNewClients, submitted } from './support';

const bridge = useBridge();

async function told(file) {
  const { standing, nextStep } = await readToday(await file);
  return { headline: standing.headline, why: standing.why.join(' '), ...nextStep };
}

/** Another enrolled attempt like this one, which gets its person as in an upgrade. */
async function enrolledByRelease1(likeId, changes, { Id, UniqueId }) {
  const { responsePayload } = await findAttempt(likeId);
  const member = { ...responsePayload.abc_member, ...changes };
  const { id } = await db().intakeAttempt.create({
    data: {
      ...{ club: member.club, email: member.email, status: 'mb_success' },
      responsePayload: {
        ...{
          abc_member_id: member.id,
          abc_member: member,
          mindbody_contract_id: responsePayload.mindbody_contract_id,
        },
        ...{ mindbody_client_id: Id, mindbody_client: { id: Id, uniqueId: UniqueId } },
      },
    },
  });
  await linkAttempts();
  return id;
}

test('a gym member who never asked is enrolled on a fresh answer from ABC', async () => {
  const { memberId } = bridge.sandbox.abc.addMember(MORGAN);
  const ref = { club: '1001', id: memberId };
  await readWholeClub({}, '1001');
  expect(await told(fileOfRecord(ref))).toMatchObject({
    headline: 'Does not have the membership',
    why: expect.stringMatching(/^They qualify\. Pays \$59\.99.*have not asked/),
    offer: 'enroll',
  });

  const invitedAt = new Date('2026-03-04T15:00Z');
  await db().qualifier.create({ data: { abcMemberId: memberId, club: '1001', state: 'invited', invitedAt } });
  expect((await told(fileOfRecord(ref))).why).toMatch(/invited on March [45], 2026/);

  bridge.sandbox.abc.updateMember(memberId, { personal: { email: null } });
  await expect(enrollGymMember(DESK, ref)).rejects.toThrow('ABC has no email for them');
  bridge.sandbox.abc.updateMember(memberId, { personal: { email: MORGAN.email }, ...BASIC_PLAN });
  const id = await enrollGymMember(DESK, ref);
  await bridge.settled(id, 'ineligible');
  expect((await told(fileOfRecord(ref))).why).toBe(
    'They do not qualify. Pays $39.99 monthly; needs more than $49.00.',
  );

  bridge.sandbox.abc.updateMember(memberId, { agreement: { nextDueAmount: '59.99' } });
  expect(await enrollGymMember(DESK, ref)).toBe(id);
  await bridge.settled(id, 'mb_success');
  expect((await told(fileOfAttempt(id))).headline).toBe('Has the membership');
});

test('an ended member is told by what ABC says now, and keeps a page and a block once their request is pruned', async () => {
  const { id, member } = await bridge.enroll(MORGAN);
  await endMembership(ADMIN, id, { why: 'Lent their pass', block: true });
  const { personId } = await bridge.settled(id, 'terminated');
  expect(await told(fileOfAttempt(id))).toMatchObject({
    headline: 'No longer has the membership',
    why: expect.stringContaining(`Blocked from enrolling by ${ADMIN.email}: Lent their pass`),
    instead: ['liftBlock'],
  });

  bridge.sandbox.abc.updateMember(member.memberId, BASIC_PLAN);
  await readWholeClub({}, '1001');
  expect((await told(fileOfAttempt(id))).why).toContain('They do not qualify. Pays $39.99');
  bridge.sandbox.abc.cancelMember(member.memberId);
  await readWholeClub({}, '1001');
  expect((await told(fileOfAttempt(id))).why).not.toContain('Pays');

  await bridge.mailTo(MORGAN.email);
  await db().intakeAttempt.delete({ where: { id } });
  await expect(liftBlock(DESK, { personId })).rejects.toThrow('Only an admin');
  await liftBlock(ADMIN, { personId });
  const file = await fileOfPerson(personId);
  expect(file.person.block).toBeNull();
  expect((await historyOf(file, [])).map(({ title }) => title)).toEqual([
    'The membership ended.',
    'Got the membership.',
  ]);
});

test('a leaver of release 1.0.0 is not said to qualify by the dues that they enrolled on', async () => {
  const { id } = await bridge.enroll(MORGAN);
  await db().intakeAttempt.update({ where: { id }, data: { status: 'terminated' } });
  await db().person.updateMany({ data: { holding: 'none', judgedAt: null, endedAt: new Date() } });
  expect(await told(fileOfAttempt(id))).toMatchObject({
    why: 'ABC has not been asked about them since it ended.',
    offer: 'checkAbc',
  });
});

test('a request that was closed without ABC’s answer is not said to be not found', async () => {
  const [id] = await insertAttempts([
    { email: MORGAN.email, status: 'upstream_error', problem: 'abc_refused' },
  ]);
  await dismissProblem(DESK, id);
  const file = await fileOfAttempt(id);
  expect((await told(file)).why).toBe('Closed without an answer from ABC.');
  expect((await historyOf(file, (await readToday(file)).stories))[0].title).toBe('Their request was closed.');
});

test('a correction keeps the request and its status link, or changes nothing', async () => {
  bridge.sandbox.abc.addMember({ ...MORGAN, club: '1002' });
  const { id } = await bridge.submit('mrogan@example.com');
  const before = await bridge.settled(id, 'member_missing');
  await expect(correctRequest(DESK, id, { club: '1001', email: MORGAN.email })).rejects.toThrow(
    'no member with that email at Downtown',
  );
  await expect(correctRequest(DESK, id, { club: '9', email: MORGAN.email })).rejects.toThrow('listed clubs');
  expect(await findAttempt(id)).toEqual(before);

  const right = { club: '1002', email: MORGAN.email };
  expect(await correctRequest(DESK, id, right)).toBe(id);
  expect(await bridge.settled(id, 'mb_success')).toMatchObject({ ...right, statusToken: before.statusToken });
  await expect(correctRequest(DESK, id, right)).rejects.toThrow('already been dealt with');

  const again = await bridge.submit('morgn@example.com');
  expect(await correctRequest(DESK, again.id, right)).toBe(id);
  await bridge.settled(id, 'mb_success');
  expect([await db().intakeAttempt.count(), bridge.sandbox.mindbody.purchases.length]).toEqual([1, 1]);
});

test('a review’s candidates are read live, with the differences marked, and nothing of them is kept', async () => {
  const client = bridge.sandbox.mindbody.addClient({
    FirstName: 'Mo',
    LastName: 'Monthly',
    Email: MORGAN.email,
  });
  const { id } = await submitted(bridge, 'needs_review');
  bridge.sandbox.mindbody.changeClient(client, {
    MobilePhone: '5185550188',
    BirthDate: '1990-04-12',
    Active: false,
  });
  bridge.sandbox.mindbody.addContractRow(client, { StartDate: '2020-01-01', EndDate: '2021-01-01' });

  const [{ facts }] = await readCandidates(await fileOfAttempt(id));
  expect(facts.filter(({ differs }) => differs).map(({ label }) => label)).toEqual(['Name', 'Phone']);
  expect(Object.fromEntries(facts.map(({ label, value }) => [label, value]))).toMatchObject({
    'Birth date': 'April 12, 1990',
    Created: expect.any(String),
    Active: 'No',
    Contracts: 'Gym Partner Membership: ended January 1, 2021',
  });
  expect(await db().vendorCall.count({ where: { responseBody: { contains: '5185550188' } } })).toBe(0);
});

test('of two members on one client, each page shows the other, and one can be given a client of their own', async () => {
  const { id, client } = await bridge.enroll(MORGAN);
  const { memberId } = bridge.sandbox.abc.addMember({ ...MORGAN, firstName: 'Kit' });
  const own = bridge.sandbox.mindbody.addClient({
    FirstName: 'Kit',
    LastName: 'Monthly',
    Email: MORGAN.email,
  });
  const kit = await enrolledByRelease1(id, { id: memberId, firstName: 'Kit' }, client);

  const file = await fileOfAttempt(kit);
  expect(file.lookAlikes).toMatchObject([{ member: { firstName: 'Morgan' } }]);
  expect((await told(file)).text).toContain('choose theirs below');
  const candidates = await readCandidates(file);
  expect(candidates).toMatchObject([
    { id: client.Id, isTaken: true, holdsContract: true },
    { id: own.Id, isTaken: false },
  ]);
  await expect(chooseCandidate(DESK, kit, candidates[0].key)).rejects.toThrow('is another member’s');
  await chooseCandidate(DESK, kit, candidates[1].key);
  expect(await bridge.settled(kit, 'mb_success')).toMatchObject({
    mindbodyClientId: own.Id,
    problemCode: null,
  });
  expect(bridge.sandbox.mindbody.purchases).toHaveLength(2);
});

test('one person with two clients sees the other record, and parting them answers both', async () => {
  const { id } = await bridge.enroll(MORGAN);
  const email = 'morgan.again@example.com';
  const { memberId } = bridge.sandbox.abc.addMember({ ...MORGAN, email });
  const second = bridge.sandbox.mindbody.addClient({
    FirstName: 'Morgan',
    LastName: 'Monthly',
    Email: email,
  });
  bridge.sandbox.mindbody.addContractRow(second);
  const again = await enrolledByRelease1(id, { id: memberId, email }, second);

  const { attempts, records, lookAlikes } = await fileOfAttempt(id);
  expect([attempts[0].problemCode, records.length]).toEqual(['two_clients', 1]);
  expect(lookAlikes).toMatchObject([{ member: { email } }]);
  await sayWhetherSame(DESK, id, lookAlikes[0].member, false);
  for (const each of [id, again]) expect((await bridge.settled(each, 'mb_success')).problemCode).toBeNull();
  expect((await fileOfAttempt(again)).lookAlikes).toEqual([]);
});

test('Retry all does its work in a run, which says what came of each member', async () => {
  const refusal = refuseNewClients(bridge);
  const fails = await submitted(bridge, 'mb_failed', { email: 'fay@example.com', firstName: 'Fay' });
  const mended = await submitted(bridge, 'mb_failed');
  refusal.remove();
  for (const _ of [1, 2])
    bridge.sandbox.mindbody.addClient({ FirstName: 'Fay', LastName: 'Monthly', Email: fails.email });
  await insertAttempts([{ email: 'removed@example.com', problem: 'studio_removed' }]);
  expect(await countRetriable({ problem: 'studio_removed' })).toBe(1);

  await bridge.stopWorker();
  expect([await retryMatching(DESK, {}), await retryMatching(DESK, {})]).toEqual([2, 0]);
  expect(await latestRetry()).toMatchObject({ status: 'running', outcomes: { queued: 2 } });
  expect((await findAttempt(mended.id)).status).toBe('mb_failed');
  await bridge.startWorker();
  await expect.poll(latestRetry).toMatchObject({ status: 'finished' });
  expect(await db().runItem.findMany({ orderBy: { id: 'asc' } })).toMatchObject([
    { attemptId: fails.id, outcome: 'unresolved', reason: 'Several Mindbody clients match.' },
    { attemptId: mended.id, outcome: 'mended', reason: null },
  ]);
});
