import { expect, test } from 'vitest';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { record } from '@/lib/members/attempts/change';
import { db, pool } from '@/lib/platform/db';
import { MAIL_SEAL } from '@/lib/platform/mail/outbox';
import { unseal } from '@/lib/platform/secrets/seal';
import { findRun } from '@/lib/runs/engine/run';
import { createPreview } from '@/lib/runs/roster/preview/create';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { startSweepFor } from '@/lib/runs/sweep/staff-actions';
import { eraseMember } from '@/lib/staff/desk/erase';
import { addNote } from '@/lib/staff/desk/follow-up';
import { retryNow } from '@/lib/staff/desk/retry';
import { ADMIN, DESK, useBridge } from '@/tests/support/bridge';
import { auditOf, BASIC_PLAN, insertAttempts, MORGAN, refuseNewClients, submitted } from './support';

const bridge = useBridge();
const QUILLA = {
  email: 'quilla+gym@example.com',
  firstName: 'Quilla',
  lastName: 'Vanishwood',
  personal: { birthDate: '1971-07-17', addressLine1: '9 Forgotten Lane', primaryPhone: '(518) 555-0177' },
};
const TRACES = ['quilla', 'vanishwood', '1971-07-17', 'Forgotten Lane', '555-0177', '5185550177'];

/** The tables that hold any of these texts, counting uploaded files and sealed mail. */
async function tablesHolding(traces) {
  const { rows: tables } = await pool().query(
    `SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname IN ('public', 'pgboss')`,
  );
  const contents = {};
  for (const { name } of tables)
    contents[name] = (await pool().query(`SELECT row::text FROM ${name} row`)).rows;
  contents.files = (await db().rosterFile.findMany()).map(({ bytes }) => Buffer.from(bytes).toString());
  contents.mail = (await db().outboxMail.findMany()).map(({ sealedMessage }) =>
    unseal(MAIL_SEAL, sealedMessage ?? ''),
  );
  const pattern = new RegExp(traces.join('|'), 'i');
  return Object.keys(contents).filter((name) => pattern.test(JSON.stringify(contents[name])));
}

const runStops = (id) => expect.poll(async () => (await findRun(id)).status).not.toBe('running');
const ledger = () =>
  db().ledgerEntry.findMany({
    select: { kind: true, club: true, occurredAt: true, amountCents: true },
    orderBy: { id: 'asc' },
  });

test('erasing leaves no trace in any table, at any club, and the ledger keeps its counts', async () => {
  bridge.configure({ JOB_RETRY_DELAY_SECONDS: '3600' });
  bridge.sandbox.mailbox.refusing = true;
  const bystander = await bridge.enroll(MORGAN);
  const refusal = refuseNewClients(bridge, 'Quilla Vanishwood has a bad postal code.');
  const { id, abcMemberId } = await submitted(bridge, 'mb_failed', QUILLA);
  refusal.remove();
  await bridge.submit(QUILLA.email, { phone: '5185550177' });
  const { mindbodyClientId, responsePayload } = await bridge.settled(id, 'mb_success');
  const lakeside = await bridge.enroll({ ...QUILLA, club: '1002' });
  await addNote(DESK, id, 'Quilla is moving away.');
  const file = { name: 'roster.csv', bytes: Buffer.from(`Email,Name\n${QUILLA.email},Quilla Vanishwood\n`) };
  await runStops(await createPreview({ actor: ADMIN.email, club: '1001', file }));
  const abcIds = [abcMemberId, lakeside.member.memberId];
  for (const abcId of abcIds) bridge.sandbox.abc.cancelMember(abcId);
  await runStops(await startSweepFor(ADMIN, { dryRun: false }));
  await bridge.stopWorker();

  const traces = [...TRACES, ...abcIds, mindbodyClientId, `[:"]${responsePayload.mindbody_client.uniqueId}:`];
  const names = [
    'intake_attempts',
    'events',
    'vendor_calls',
    'vendor_writes',
    'run_items',
    'outbox',
    'ledger_entries',
  ];
  expect(await tablesHolding(traces)).toEqual(
    expect.arrayContaining([...names.map((name) => `public.${name}`), 'files', 'mail']),
  );
  const entries = await ledger();
  expect(entries.map(({ kind }) => kind)).toEqual(['bought', 'bought', 'ended']);

  await eraseMember(ADMIN, id);
  expect(await tablesHolding(traces)).toEqual([]);
  expect(await ledger()).toEqual(entries);
  expect(await auditOf(lakeside.id, ADMIN)).toEqual(['Erased their personal data.']);
  expect(await findAttempt(bystander.id)).toMatchObject({
    memberName: 'Morgan Monthly',
    status: 'mb_success',
  });
  expect(await db().ledgerEntry.count({ where: { email: MORGAN.email } })).toBe(1);
  await expect(retryNow(DESK, id)).rejects.toThrow('was erased');
});

test('only an admin erases, and never someone who has a contract at any club', async () => {
  const { id } = await submitted(bridge, 'ineligible', { ...QUILLA, ...BASIC_PLAN });
  const lakeside = await bridge.enroll({ ...QUILLA, club: '1002' });
  await expect(eraseMember(DESK, id)).rejects.toThrow('Only an admin');
  await expect(eraseMember(ADMIN, lakeside.id)).rejects.toThrow('End their membership first');
  await expect(eraseMember(ADMIN, id)).rejects.toThrow('End their membership at Lakeside first');
  expect(await findAttempt(id)).toMatchObject({ email: QUILLA.email });
});

test('a request that is still being checked is not erased', async () => {
  bridge.configure({ JOB_RETRY_DELAY_SECONDS: '3600' });
  bridge.sandbox.faults.add({ vendor: 'abc', status: 503 });
  const { id } = await bridge.submit(QUILLA.email);
  await expect(eraseMember(ADMIN, id)).rejects.toThrow('still being worked on');
});

test('a relative on the same email stays, and a try at the wrong club goes', async () => {
  const relative = await bridge.enroll({ ...MORGAN, email: QUILLA.email });
  const { id } = await submitted(bridge, 'ineligible', { ...QUILLA, ...BASIC_PLAN });
  const wrongClub = await bridge.submit(QUILLA.email, { club: '1002' });
  await eraseMember(ADMIN, id);

  expect(await findAttempt(relative.id)).toMatchObject({ email: QUILLA.email, status: 'mb_success' });
  expect((await findAttempt(wrongClub.id)).responsePayload).toEqual({ erased: true });
  expect(await tablesHolding(['vanishwood'])).toEqual([]);
});

test('their client leaves a namesake’s review, and the other choices stay', async () => {
  const { id, client } = await bridge.enroll(QUILLA);
  await runStops(await endMembership(ADMIN, id));
  const theirs = {
    id: client.Id,
    uniqueId: client.UniqueId,
    firstName: 'Quilla',
    lastName: 'Vanishwood',
    email: QUILLA.email,
  };
  const underAnotherId = { ...theirs, id: '7001', uniqueId: 7001, email: QUILLA.email.toUpperCase() };
  const stranger = { ...theirs, id: '7002', uniqueId: 7002, email: 'other@example.com' };
  const [namesake] = await insertAttempts([{ email: 'namesake@example.com', status: 'needs_review' }]);
  await record(db(), namesake, { payload: { client_candidates: [theirs, stranger, underAnotherId] } });

  await eraseMember(ADMIN, id);
  expect((await findAttempt(namesake)).responsePayload.client_candidates).toEqual([stranger]);
});

test('someone erased can come back, to the client that Mindbody still has', async () => {
  const { id, client } = await bridge.enroll(QUILLA);
  await runStops(await endMembership(ADMIN, id));
  await eraseMember(ADMIN, id);

  const again = await bridge.submit(QUILLA.email);
  expect(again.id).not.toBe(id);
  expect(await bridge.settled(again.id, 'mb_success')).toMatchObject({ mindbodyClientId: client.Id });
  expect((await ledger()).map(({ kind }) => kind)).toEqual(['bought', 'ended', 'bought']);
});
