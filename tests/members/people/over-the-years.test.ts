import { describe, expect, test } from 'vitest';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { apiAnswer } from '@/lib/members/intake/api-answer';
import { submitIntake } from '@/lib/members/intake/submit';
import { db } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { prune } from '@/lib/runs/prune';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { eraseMember } from '@/lib/staff/desk/erase';
import { liftBlock } from '@/lib/staff/desk/exemptions';
import { resendPasswordReset } from '@/lib/staff/desk/follow-up';
import { countRetriable, retryNow } from '@/lib/staff/desk/retry';
import { chooseClient, chooseNewClient, supplyFields } from '@/lib/staff/desk/review';
import { sayWhetherSame } from '@/lib/staff/desk/same-person';
import { outdatedInMindbody, updateMindbodyClient } from '@/lib/staff/desk/update-client';
import { sweep } from '../../runs/sweep/support';
import { ADMIN, DESK, useBridge } from '../../support/bridge';
import { covering, invent, LOW, problemOf } from '../../support/people';

const bridge = useBridge();
const PAT = invent('Pat');
const abc = () => bridge.sandbox.abc;
const mindbody = () => bridge.sandbox.mindbody;
const tally = () => [mindbody().clients.length, mindbody().purchases.length];

async function ask(fields, status) {
  const member = abc().addMember(fields);
  const { id } = await bridge.submit(fields.email, { club: member.club, firstName: fields.firstName });
  return { ...(await bridge.settled(id, status)), record: { club: member.club, id: member.memberId } };
}

test.each(['1001', '1002'])(
  'a cancelled record beside a new one at %s keeps the contract, until that one ends too',
  async (club) => {
    const { id, member, client } = await bridge.enroll(PAT);
    abc().cancelMember(member.memberId);
    const rejoined = abc().addMember({ ...PAT, club });
    expect((await sweep()).items).toMatchObject([{ outcome: 'kept' }]);
    expect(mindbody().terminations).toEqual([]);

    abc().cancelMember(rejoined.memberId);
    await sweep();
    await bridge.settled(id, 'terminated');
    expect(covering(bridge.sandbox, client)).toEqual([]);
  },
);

test('the form counts a qualifying record at another club, on a fresh answer from ABC', async () => {
  abc().addMember({ ...PAT, ...LOW });
  const elsewhere = abc().addMember({ ...PAT, club: '1002' });
  await sweep();
  abc().updateMember(elsewhere.memberId, LOW);
  expect((await bridge.submit(PAT.email)).answer).toBe('ineligible');

  abc().updateMember(elsewhere.memberId, { agreement: { nextDueAmount: '59.99' } });
  await bridge.settled((await bridge.submit(PAT.email)).id, 'mb_success');
});

test('a client under another spelling of the name is used', async () => {
  for (const [inAbc, FirstName, LastName] of [
    [['RENEE', 'OQUILL'], 'Renée', "O'Quill"],
    [['LEE', 'ZYXWELL JR'], 'Lee', 'Zyxwell'],
  ]) {
    const fields = invent(inAbc[0], { lastName: inAbc[1] });
    const { Id } = mindbody().addClient({ FirstName, LastName, Email: fields.email, Active: false });
    expect((await ask(fields, 'mb_success')).mindbodyClientId).toBe(Id);
  }
  expect(tally()).toEqual([2, 2]);
});

test('a client under a nickname is for staff to choose', async () => {
  const bob = mindbody().addClient({ FirstName: 'Bob', LastName: 'Sample', Email: 'robert@example.com' });
  const { id, problemCode, responsePayload } = await ask(invent('ROBERT'), 'needs_review');
  expect([problemCode, tally()]).toEqual(['similar_client', [1, 0]]);

  await chooseClient(DESK, id, responsePayload.client_candidates[0]);
  expect((await bridge.settled(id, 'mb_success')).mindbodyClientId).toBe(bob.Id);
});

test('a relative’s client is passed over, and a first name that fits neither is not found, with a hint', async () => {
  const email = 'family@example.com';
  abc().addMember(invent('Avery', { email }));
  mindbody().addClient({ FirstName: 'Avery', LastName: 'Sample', Email: email });
  await ask(invent('Katherine', { email }), 'mb_success');
  expect(tally()).toEqual([2, 1]);

  const result = await submitIntake(
    { club: '1001', email, firstName: 'Kate', source: 'form', actor: 'member' },
    await settings(),
  );
  expect(await apiAnswer(result, new Headers()).json()).toMatchObject({
    status: 'not_found',
    hint: expect.stringContaining('first name'),
  });
  expect((await bridge.settled(result.attempt.id, 'member_missing')).responsePayload).toEqual({
    name_fits_nobody: true,
  });
});

test.each(['1001', '1002'])(
  'a child with a parent’s name and email, at %s, waits for staff to give a name that differs',
  async (club) => {
    await bridge.enroll(PAT);
    const child = await ask(
      { ...PAT, club, personal: { ...PAT.personal, birthDate: '2006-06-06' } },
      'needs_review',
    );
    expect([child.problemCode, tally()]).toEqual(['name_taken', [1, 1]]);

    await supplyFields(DESK, child.id, { FirstName: 'Pat Junior', LastName: 'Sample' });
    await bridge.settled(child.id, 'mb_success');
    expect(mindbody().clients.map((client) => covering(bridge.sandbox, client))).toEqual([[101], [101]]);
  },
);

test('a request that fits a parent and child alike enrolls one, and staff are asked about the other, once', async () => {
  abc().addMember(PAT);
  abc().addMember({ ...PAT, lastName: 'Sample Jr', personal: { ...PAT.personal, birthDate: '2006-06-06' } });
  await bridge.stopWorker();
  await Promise.all([1, 2, 3].map(() => bridge.submit(PAT.email, { firstName: 'Pat' })));
  await bridge.startWorker();
  const [first, second, ...more] = await db().intakeAttempt.findMany({ orderBy: { id: 'asc' } });
  await bridge.settled(first.id, 'mb_success');
  expect([second.problemCode, more, tally()]).toEqual(['namesake_asked', [], [1, 1]]);
  expect(await db().outboxMail.count({ where: { kind: 'attempt_failed' } })).toBe(1);
  expect([await countRetriable({}), await countRetriable({ problem: 'namesake_asked' })]).toEqual([0, 1]);

  await retryNow(DESK, second.id);
  await bridge.settled(second.id, 'mb_success');
  expect(tally()).toEqual([2, 2]);
});

test('a child’s request that ABC could not answer is not lost on the enrolled parent’s', async () => {
  const { id } = await bridge.enroll(PAT);
  abc().addMember({ ...PAT, personal: { ...PAT.personal, birthDate: '2006-06-06' } });
  const fault = bridge.sandbox.faults.add({ vendor: 'abc', status: 503 });
  await bridge.submit(PAT.email, { firstName: 'Pat' });
  fault.remove();
  await bridge.settled(id, 'mb_success');
  expect(await db().intakeAttempt.count({ where: { problemCode: 'namesake_asked' } })).toBe(1);
});

describe('someone whom the studio knows under an email that they no longer have', () => {
  const NEW = { ...PAT, email: 'new@example.com' };
  const theirClient = (FirstName = 'Pat') =>
    mindbody().addClient({ FirstName, LastName: 'Sample', Email: PAT.email });
  const askAgain = async (status) => bridge.settled((await bridge.submit(NEW.email)).id, status);

  test('keeps that client when ABC changed the email before they ever asked', async () => {
    const client = theirClient();
    const { memberId } = abc().addMember(PAT);
    for (const email of ['between@example.com', NEW.email]) {
      await sweep();
      abc().updateMember(memberId, { personal: { email } });
    }
    expect([(await askAgain('mb_success')).mindbodyClientId, tally()]).toEqual([client.Id, [1, 1]]);
  });

  test('keeps that client when they were refused, and come back with a new record', async () => {
    const client = theirClient();
    abc().cancelMember((await ask({ ...PAT, ...LOW }, 'ineligible')).record.id);
    expect([(await ask(NEW, 'mb_success')).mindbodyClientId, tally()]).toEqual([client.Id, [1, 1]]);
  });

  test('stays in review when it is under a nickname', async () => {
    theirClient('Trish');
    const { record } = await ask(PAT, 'needs_review');
    abc().updateMember(record.id, { personal: { email: NEW.email } });
    const { id, problemCode } = await askAgain('needs_review');
    expect([problemCode, tally()]).toEqual(['similar_client', [1, 0]]);

    await chooseNewClient(DESK, id);
    await bridge.settled(id, 'mb_success');
    expect(tally()).toEqual([2, 1]);
  });

  test('goes to staff when the old record only may be theirs', async () => {
    theirClient();
    abc().cancelMember((await ask({ ...PAT, ...LOW }, 'ineligible')).record.id);
    const { problemCode } = await ask(
      { ...NEW, personal: { primaryPhone: '(212) 555-0001' } },
      'needs_review',
    );
    expect([problemCode, tally()]).toEqual(['similar_client', [1, 0]]);
  });
});

test.each([
  [
    'they are frozen',
    { personal: { memberStatus: 'Freeze' }, agreement: { nextDueAmount: '0.00' } },
    'needs_review',
  ],
  ['ABC has another email for them', { personal: { email: 'new@example.com' } }, 'needs_review'],
  ['they clearly do not qualify', { agreement: { nextDueAmount: '5.00' } }, 'ineligible'],
])('asking again takes someone off the staff’s list only on a clear no: %s', async (_, change, status) => {
  mindbody().addClient({ FirstName: 'Trish', LastName: 'Sample', Email: PAT.email });
  const { id, record } = await ask(PAT, 'needs_review');
  abc().updateMember(record.id, change);
  await bridge.submit(PAT.email);
  expect((await bridge.settled(id, status)).problemCode).toBe(
    status === 'ineligible' ? null : 'similar_client',
  );
});

test('a doubt about who someone is outlasts a change of the email that raised it', async () => {
  const { member } = await bridge.enroll(PAT);
  abc().cancelMember(member.memberId);
  const { record } = await ask({ ...PAT, lastName: 'Newname' }, 'needs_review');
  abc().updateMember(record.id, { personal: { email: 'new@example.com' } });

  const { problemCode } = await bridge.settled((await bridge.submit('new@example.com')).id, 'needs_review');
  await sweep();
  expect([problemCode, tally(), mindbody().terminations]).toEqual(['same_person', [1, 1], []]);
});

test('someone who rejoins with a new email and record has one client and one contract, even after their requests were pruned', async () => {
  const { member, client } = await bridge.enroll(PAT);
  abc().cancelMember(member.memberId);
  const second = await ask({ ...PAT, email: 'second@example.com' }, 'mb_success');
  expect(tally()).toEqual([1, 1]);

  abc().cancelMember(second.record.id);
  await sweep();
  await bridge.settled(second.id, 'terminated');
  await db().intakeAttempt.updateMany({ data: { updatedAt: new Date(0) } });
  await db().person.updateMany({ data: { createdAt: new Date(0) } });
  expect((await prune()).attempts).toBe(1);
  await ask({ ...PAT, club: '1002', email: 'third@example.com' }, 'mb_success');
  expect([tally(), covering(bridge.sandbox, client)]).toEqual([[1, 2], [101]]);
});

test.each([
  ['the same person', true, [1, 1]],
  ['two people', false, [2, 2]],
])(
  'a new first name on one email and birth date adds no client until staff say that they are %s',
  async (_name, isSame, counts) => {
    const { member } = await bridge.enroll(PAT);
    abc().cancelMember(member.memberId);
    const { id, problemCode } = await ask({ ...PAT, firstName: 'Patricia' }, 'needs_review');
    expect([problemCode, tally()]).toEqual(['same_person', [1, 1]]);

    await sayWhetherSame(DESK, id, { club: '1001', id: member.memberId }, isSame);
    await bridge.settled(id, 'mb_success');
    expect(tally()).toEqual(counts);
  },
);

test.each([
  ['theirs', true, 'kept'],
  ['somebody else’s', false, 'terminated'],
])(
  'a record that may be a leaver’s ends nothing until staff say that it is %s',
  async (_name, isSame, outcome) => {
    const { id, member } = await bridge.enroll(PAT);
    abc().cancelMember(member.memberId);
    const { memberId } = abc().addMember({ ...PAT, lastName: 'Married' });
    expect([(await sweep()).items[0].outcome, await problemOf(id)]).toEqual(['needs_look', 'same_person']);

    await sayWhetherSame(DESK, id, { club: '1001', id: memberId }, isSame);
    expect((await bridge.settled(id, 'mb_success')).problemCode).toBeNull();
    expect((await sweep()).items[0].outcome).toBe(outcome);
  },
);

test('staff part two people who were taken for one, and each has a membership of their own', async () => {
  await bridge.enroll(PAT);
  const namesake = await ask({ ...PAT, club: '1002', email: 'namesake@example.com' }, 'mb_success');
  expect(tally()).toEqual([1, 1]);

  await sayWhetherSame(DESK, namesake.id, namesake.record, false);
  await expect.poll(tally).toEqual([2, 2]);
  await bridge.settled(namesake.id, 'mb_success');
  expect((await sweep()).items).toMatchObject([{ outcome: 'kept' }, { outcome: 'kept' }]);
  expect(await db().person.count()).toBe(2);
});

test('a phone on more than five agreements joins nobody', async () => {
  for (const name of ['Ann', 'Ben', 'Cy', 'Di']) abc().addMember(invent(name, { personal: PAT.personal }));
  await bridge.enroll(PAT);
  await sweep();
  expect((await ask({ ...PAT, email: 'namesake@example.com' }, 'needs_review')).problemCode).toBe(
    'same_person',
  );
});

test('an email that was corrected in ABC is shown, and one click sends password emails there', async () => {
  const { id, member, client } = await bridge.enroll(PAT);
  const { personId } = await findAttempt(id);
  abc().updateMember(member.memberId, { personal: { email: 'right@example.com' } });
  await sweep();
  expect([(await outdatedInMindbody(personId)).fields, client.Email]).toEqual([['email'], PAT.email]);

  await updateMindbodyClient(DESK, id);
  await resendPasswordReset(DESK, id);
  await bridge.settled(id, 'mb_success');
  expect([(await outdatedInMindbody(personId)).fields, client.Email, client.passwordResets]).toEqual([
    [],
    'right@example.com',
    2,
  ]);
});

test.each([true, false])(
  'an inactive client who shares an id with a stranger is for staff (unique id wins: %s)',
  async (uniqueIdWins) => {
    mindbody().options.uniqueIdWins = uniqueIdWins;
    const { Id } = mindbody().addClient({
      FirstName: 'Sasha',
      LastName: 'Stranger',
      Email: 'sasha@example.com',
      Active: false,
    });
    mindbody().addClient({ Id, FirstName: 'Pat', LastName: 'Sample', Email: PAT.email, Active: false });

    expect([(await ask(PAT, 'needs_review')).problemCode, tally()]).toEqual(['shared_id', [2, 0]]);
  },
);

test('Retry now reads ABC again', async () => {
  mindbody().options.requiredFields = ['BirthDate'];
  const { id, record } = await ask(invent('Pat', { personal: { birthDate: null } }), 'needs_review');
  abc().updateMember(record.id, { personal: { birthDate: '1985-02-03' } });

  await retryNow(DESK, id);
  await bridge.settled(id, 'mb_success');
  expect(mindbody().clients).toMatchObject([{ BirthDate: '1985-02-03T00:00:00' }]);
});

test('a block holds at every club, until an admin lifts it', async () => {
  const { id } = await bridge.enroll(PAT);
  await endMembership(ADMIN, id, { why: 'Banned by the studio', block: true });
  await bridge.settled(id, 'terminated');
  await ask({ ...PAT, club: '1002' }, 'ineligible');

  await liftBlock(ADMIN, id);
  await bridge.settled((await bridge.submit(PAT.email)).id, 'mb_success');
  expect(tally()).toEqual([1, 2]);
});

test('an erased person stays out of the directory, which holds no address', async () => {
  const { id } = await ask({ ...PAT, ...LOW }, 'ineligible');
  abc().addMember(invent('Lee'));
  await eraseMember(ADMIN, id);
  await sweep();

  const records = await db().abcRecord.findMany();
  expect(records).toMatchObject([{ email: 'lee@example.com', listed: true }]);
  expect(await db().vendorCall.count({ where: { responseBody: { contains: PAT.email } } })).toBe(0);
  expect(records[0].member).not.toHaveProperty('addressLine1');
});

test('Mindbody’s names and emails are blanked after two days, and a password email still goes', async () => {
  const { id, client } = await bridge.enroll(PAT);
  await prune();
  expect((await findAttempt(id)).responsePayload.mindbody_client.email).toBe(PAT.email);

  await db().intakeAttempt.updateMany({ data: { updatedAt: new Date(Date.now() - 48 * 3_600_000) } });
  await prune();
  const blank = { id: client.Id, uniqueId: client.UniqueId, firstName: '', lastName: '', email: '' };
  expect((await findAttempt(id)).responsePayload.mindbody_client).toEqual(blank);
  await resendPasswordReset(DESK, id);
  await expect.poll(() => client.passwordResets).toBe(2);
});

test('a lost answer that a read shows holds nobody for the settling time', async () => {
  bridge.configure({ MBO_SETTLE_MS: '3600000', JOB_RETRY_DELAY_SECONDS: '3600' });
  for (const endpoint of ['client/addclient', 'sale/purchasecontract'])
    bridge.sandbox.faults.add({ vendor: 'mindbody', endpoint, when: 'after', drop: true, times: 1 });

  await bridge.enroll(PAT);
  expect(tally()).toEqual([1, 1]);
});
