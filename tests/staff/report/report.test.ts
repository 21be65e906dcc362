import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { db, pool } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { storeSetting } from '@/lib/platform/settings/store';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { greetNewcomers } from '@/lib/runs/sync/greet';
import { syncClubs } from '@/lib/runs/sync/sync';
import { mailReportIfDue, NEXT_REPORT } from '@/lib/staff/report/monthly-mail';
import { buildReport, presentMonth } from '@/lib/staff/report/report';
import { saveSettings } from '@/lib/staff/settings/save';
import { addMonths, readableMonth } from '@/lib/values/months';
import { invent, plans } from '@/sandbox/demo/members';
import { sweep } from '@/tests/runs/sweep/support';
import { ADMIN, ALERTS, useBridge } from '@/tests/support/bridge';

const bridge = useBridge({ env: { MBO_TIME_ZONE: 'Pacific/Auckland' } });

const reportFor = async (month = undefined) => buildReport(month ?? (await presentMonth()), await settings());
const PLATINUM = { agreement: { membershipType: 'Platinum' } };
const PLANS = [
  { name: 'Top', contract: 'All Access', types: ['Platinum'] },
  { name: 'Standard', contract: 'Gym Partner Membership', monthly: 49 },
];

test('each person counts once, and a move between plans is neither a gain nor a loss', async () => {
  const { abc, mindbody } = bridge.sandbox;
  mindbody.addContract({ Name: 'All Access' });
  await saveSettings(ADMIN, { plans: JSON.stringify(PLANS), enrollMode: 'invite' });
  expect((await reportFor()).reach.unreadClubs).toEqual(['Downtown', 'Lakeside']);
  abc.addMember(invent('Both', 'Clubs'));
  abc.addMember(invent('Both', 'Clubs', { club: '1002', ...PLATINUM }));
  abc.addMember(invent('No', 'Agreement', { agreement: null }));
  const [leaver, saver, ended, mover] = await Promise.all(
    ['Leaver', 'Saver', 'Ended', 'Mover'].map((name) => bridge.enroll(invent('Sample', name))),
  );
  await syncClubs({ full: true });

  abc.cancelMember(leaver.member.memberId);
  abc.updateMember(saver.member.memberId, plans.basic);
  abc.updateMember(mover.member.memberId, PLATINUM);
  await endMembership(ADMIN, ended.id);
  await bridge.settled(ended.id, 'terminated');
  await sweep();
  abc.addMember(invent('New', 'Comer'));
  await syncClubs({ full: true });
  await greetNewcomers();

  const { reach, turnover } = await reportFor();
  expect(reach).toEqual({
    total: { qualifying: 4, invited: 1, holding: 1 },
    byClub: [
      { name: 'Downtown', qualifying: 3, invited: 1, holding: 1 },
      { name: 'Lakeside', qualifying: 1, invited: 0, holding: 0 },
    ],
    byPlan: [
      { name: 'Top', qualifying: 2, invited: 0, holding: 1 },
      { name: 'Standard', qualifying: 2, invited: 1, holding: 0 },
    ],
    unreadClubs: [],
  });
  expect(turnover).toMatchObject({ gained: 4, lost: 3 });
  expect(Object.fromEntries(turnover.reasons.map(({ label, inMonth }) => [label, inMonth]))).toEqual({
    'Asked on the form': 4,
    'Ended by an admin': 1,
    'Left the gym': 1,
    'No longer fitted a plan': 1,
  });
});

test('a month runs from the studio’s midnight, and its calls cost the price that is set', async () => {
  const moments = [
    '2025-12-31T10:59:59Z',
    '2025-12-31T11:00:00Z',
    '2026-01-31T10:59:59Z',
    '2026-01-31T11:00:00Z',
  ];
  await db().membershipChange.createMany({
    data: moments.map((occurredAt) => ({ kind: 'gained', reason: 'form', occurredAt })),
  });
  await pool().query(
    `INSERT INTO vendor_calls (vendor, method, endpoint, duration_ms, created_at)
     SELECT 'mindbody', 'GET', 'any', 1, at FROM unnest($1::timestamptz[]) at, generate_series(1, 60)`,
    [moments],
  );
  expect((await reportFor('2026-01')).costCents).toBeNull();
  await saveSettings(ADMIN, { mindbodyCallPriceCents: '2.00' });
  const { turnover, bills, costCents } = await reportFor('2026-01');
  expect(turnover.months.map(({ gained }) => gained)).toEqual([...Array(10).fill(0), 1, 2]);
  expect(turnover.reasons).toMatchObject([{ inMonth: 2, inYear: 3 }]);
  expect(bills).toMatchObject([
    { calls: 0, costCents: null },
    { calls: 120, costCents: 24 },
  ]);
  expect(costCents).toBe(24);
});

test('the email goes once for each month that ends, to whoever is named, unless it is off', async () => {
  const last = addMonths(await presentMonth(), -1);
  const endMonth = async () => {
    await storeSetting(db(), NEXT_REPORT, last);
    await Promise.all([mailReportIfDue(), mailReportIfDue(), mailReportIfDue()]);
    await mailReportIfDue();
  };
  await mailReportIfDue();
  expect(await bridge.mailTo(ALERTS)).toEqual([]);

  await db().membershipChange.create({
    data: { kind: 'lost', reason: 'left_gym', occurredAt: new Date(`${last}-15`) },
  });
  await endMonth();
  expect(await bridge.mailTo(ALERTS)).toMatchObject([
    {
      subject: `The free membership in ${readableMonth(last)}`,
      text: expect.stringContaining('Left the gym: 1'),
    },
  ]);

  await saveSettings(ADMIN, { reportRecipients: 'owner@example.com' });
  await endMonth();
  await saveSettings(ADMIN, { monthlyReport: 'false' });
  await endMonth();
  expect(await bridge.mailTo('owner@example.com')).toHaveLength(1);
  expect(await bridge.mailTo(ALERTS)).toHaveLength(1);
});

test('an upgrade counts the ledger’s memberships, and not its renewals or cleared rows', async () => {
  const entries = [
    ['ended', 0],
    ['bought', 0],
    ['bought', 100],
    ['ended', 150],
    ['bought', 200],
  ];
  await db().ledgerEntry.createMany({
    data: entries.map(([kind, day], n) => ({
      ...{ key: String(n), kind, club: '1001', mindbodyClientId: '7', contractId: 101 },
      occurredAt: new Date(Date.UTC(2025, 0, 1 + day)),
    })),
  });
  const migration = readFileSync('prisma/migrations/0016_membership-changes.sql', 'utf8');
  await pool().query(migration.slice(migration.indexOf('WITH entries')));
  const changes = await db().membershipChange.findMany({ orderBy: { id: 'asc' } });
  expect(changes.map(({ kind }) => kind)).toEqual(['gained', 'lost', 'gained']);
});
