import { expect, test } from 'vitest';
import { queueTask } from '@/lib/members/attempts/tasks';
import { linkAttempts } from '@/lib/members/people/link-attempts';
import { db } from '@/lib/platform/db';
import { chooseNewClient } from '@/lib/staff/desk/review';
import { digest } from '@/lib/values/text';
import { sweep } from '../../runs/sweep/support';
import { DESK, useBridge } from '../../support/bridge';
import { covering, invent, problemOf } from '../../support/people';

const bridge = useBridge({ worker: false });
const PAT = invent('Pat');
const mindbody = () => bridge.sandbox.mindbody;
const outcomes = async () => (await sweep()).items.map(({ outcome }) => outcome);

function holder({ firstName, lastName, email }) {
  const client = mindbody().addClient({ FirstName: firstName, LastName: lastName, Email: email });
  mindbody().addContractRow(client);
  return client;
}

/** An attempt as release 1.0.0 stored it. */
async function stored(fields, client, status = 'mb_success', more = {}) {
  const { memberId, club, personal } = bridge.sandbox.abc.addMember(fields);
  const { firstName, lastName, email, birthDate, primaryPhone: phone } = personal;
  const responsePayload = {
    abc_member_id: memberId,
    abc_member: {
      id: memberId,
      firstName,
      lastName,
      email,
      birthDate,
      phone,
      isActive: true,
      isProspect: false,
      agreement: null,
    },
    ...(client && {
      mindbody_client_id: client.Id,
      mindbody_client: { id: client.Id, uniqueId: client.UniqueId, firstName, lastName, email },
      mindbody_contract_id: 101,
    }),
    ...more,
  };
  return {
    memberId,
    ...(await db().intakeAttempt.create({ data: { club, email, status, responsePayload } })),
  };
}

test('one person’s attempts get one person, with their exemption, and no vendor is called', async () => {
  const client = holder(PAT);
  const exemption = { by: DESK.email, reason: 'Founder' };
  await stored(PAT, client);
  await stored({ ...PAT, club: '1002' }, client, 'mb_success', { exemption });
  await stored(PAT, null, 'ineligible');
  await stored(invent('Lee', { email: PAT.email }), null, 'ineligible');
  await linkAttempts();

  const people = await db().person.findMany({ include: { attempts: true }, orderBy: { id: 'asc' } });
  expect(people).toMatchObject([
    { clientId: client.Id, holding: 'held', exemption, attempts: { length: 3 } },
    { clientId: null, attempts: { length: 1 } },
  ]);
  expect(bridge.sandbox.calls.list).toEqual([]);
});

test('a person with two clients is listed and not changed, until the studio merges them', async () => {
  const second = { ...PAT, email: 'second@example.com' };
  const clients = [holder(PAT), holder(second)];
  const attempts = [await stored(PAT, clients[0]), await stored(second, clients[1])];
  bridge.sandbox.abc.cancelMember(attempts[0].memberId);
  await linkAttempts();
  const problems = () => Promise.all(attempts.map(({ id }) => problemOf(id)));
  expect([await problems(), await outcomes(), mindbody().terminations]).toEqual([
    ['two_clients', 'two_clients'],
    ['needs_look', 'needs_look'],
    [],
  ]);

  mindbody().endRow(clients[0].contracts[0]);
  mindbody().mergeClient(clients[0], clients[1]);
  await sweep();
  expect([await outcomes(), await problems(), await db().person.count()]).toEqual([
    ['kept', 'kept'],
    [null, null],
    1,
  ]);
});

test('a client that two people share is listed and not ended, until one has their own', async () => {
  const client = holder(PAT);
  const parent = await stored(PAT, client);
  const child = await stored({ ...PAT, club: '1002', personal: { birthDate: '2006-06-06' } }, client);
  await linkAttempts();
  bridge.sandbox.abc.cancelMember(parent.memberId);
  expect([await outcomes(), await problemOf(parent.id), await problemOf(child.id)]).toEqual([
    ['needs_look', 'needs_look'],
    'shared_client',
    'shared_client',
  ]);

  bridge.sandbox.abc.updateMember(child.memberId, { personal: { email: 'child@example.com' } });
  await bridge.startWorker();
  await chooseNewClient(DESK, child.id);
  await bridge.settled(child.id, 'mb_success');
  expect(await outcomes()).toEqual(['terminated', 'kept']);
  expect(mindbody().clients.map((one) => covering(bridge.sandbox, one))).toEqual([[], [101]]);
});

test('an add and a purchase whose answers were lost before the upgrade are finished once', async () => {
  mindbody().options.refuseDuplicates = false;
  const lee = invent('Lee');
  mindbody().addClient({ FirstName: 'Lee', LastName: 'Sample', Email: lee.email });
  const client = holder(PAT);
  const writes = [
    [
      await stored(lee, null, 'enqueued'),
      'add-client',
      `email:${digest(lee.email)}`,
      { firstName: 'Lee', lastName: 'Sample', email: lee.email },
    ],
    [
      await stored(PAT, client, 'enqueued', { may_hold_contract: true }),
      'purchase',
      `client:${client.Id}`,
      { client: { id: client.Id, uniqueId: client.UniqueId }, contractId: 101, knownRowIds: [] },
    ],
  ];
  for (const [{ id }, kind, leaseKey, intent] of writes) {
    await db().vendorWrite.create({
      data: {
        key: kind,
        kind,
        leaseKey,
        attemptId: id,
        state: 'unknown',
        intent,
        sentAt: new Date(),
        settlesAt: new Date(Date.now() + 3_600_000),
      },
    });
    await queueTask(db(), id, 'enroll');
  }

  await bridge.startWorker();
  for (const [{ id }] of writes) await bridge.settled(id, 'mb_success');
  expect(mindbody().clients.map((one) => covering(bridge.sandbox, one))).toEqual([[101], [101]]);
  expect(await db().ledgerEntry.count({ where: { kind: 'bought', personId: { not: null } } })).toBe(2);
});
