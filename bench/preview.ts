import type { Preview } from '@/lib/staff/settings/plans/preview';
import { type Benchmark, count, median, ms, sample, timed } from './figure';
import { Rig } from './rig';
import { panelLoader } from './sign-in';

const MEMBERS = 50_000;

// One member in five holds the contract. Dues run from $20 to $99, over five membership types.
const FILL = `
  INSERT INTO people (id, holding, contract_id) SELECT n, 'held', 101 FROM generate_series(5, ${MEMBERS}, 5) n;
  INSERT INTO plan_contracts VALUES ('Standard', 'gympartnermembership', 101) ON CONFLICT DO NOTHING;
  INSERT INTO abc_records (club, abc_member_id, person_id, listed, agreement, member)
  SELECT club, id, CASE WHEN n % 5 = 0 THEN n END, true, n, jsonb_build_object(
    'id', id, 'club', club, 'firstName', 'Sample', 'lastName', 'Member' || n, 'email', 'sample' || n || '@example.com',
    'phone', '2125550142', 'birthDate', '1990-04-12', 'barcode', (700000 + n)::text,
    'isActive', true, 'isProspect', false, 'status', 'Active',
    'agreement', jsonb_build_object('number', n::text, 'isPrimaryMember', true, 'term', 'Open', 'paymentFrequency', 'Monthly',
      'nextDueCents', 2000 + (hashint4(n) & 65535) % 7900, 'downPaymentCents', 0,
      'membershipType', (ARRAY['Basic', 'Premier', 'Platinum', 'Student', 'Family'])[1 + (hashint4(-n) & 65535) % 5]))
  FROM generate_series(1, ${MEMBERS}) n, LATERAL (SELECT (1001 + n % 2)::text AS club, md5(n::text) AS id) drawn;
  ANALYZE`;

const ANY = { types: [], clubs: [], monthly: '', biweekly: '', paidInFull: '' };
const PLANS = JSON.stringify([
  { ...ANY, name: 'Top', contract: 'All Access', types: ['Platinum'] },
  { ...ANY, name: 'Standard', contract: 'Gym Partner Membership', monthly: '59' },
]);

export const planPreview: Benchmark = async () => {
  await using rig = await Rig.open();
  await rig.start('web');
  const load = await panelLoader(rig.url, rig.env);
  await rig.pool.query(FILL);

  const timesMs = await sample(5, () =>
    timed(async () => {
      const { checked }: Preview = JSON.parse(await load('/admin/api/plans/preview', PLANS)).preview;
      if (checked !== MEMBERS) throw new Error(`The preview checked ${checked} members.`);
    }),
  );
  const slowest = Math.max(...timesMs);
  return [
    {
      name: `Preview of a change of plan over ${count(MEMBERS)} members`,
      measured: `slowest of 5: ${ms(slowest)}`,
      baseline: `median: ${ms(median(timesMs))}`,
      target: 'under 2 s',
      holds: slowest < 2000,
    },
  ];
};
