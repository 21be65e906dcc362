import { createHash } from 'node:crypto';
import { storeRecords } from '@/lib/members/directory/records';
import { closeDatabase, db } from '@/lib/platform/db';
import type { Member } from '@/lib/vendors/abc/member';
import { type Benchmark, count, ms, percentile, sample, seconds, timed } from './figure';
import { Rig } from './rig';
import { panelLoader } from './sign-in';

const PEOPLE = 100_000;
const NEVER_ASKED = 20_000;
const PAGE_SIZE = 5000;
const SLOWEST_MS = 300;
const LOADS = 20;
const FIRST_NAMES = ['Alex', 'Blake', 'Casey', 'Dana', 'Jamie', 'Morgan', 'Renée', 'Taylor'];

/** Eight first names, so that each is far more common than any real one. Surnames and ids are as varied as hashes. */
function invent(n: number): Member {
  const id = createHash('md5').update(String(n)).digest('hex');
  const surname = id.slice(0, 7).replace(/\d/g, (digit) => 'ilmnorstuy'.charAt(Number(digit)));
  return {
    id,
    club: String(1001 + (n % 2)),
    firstName: FIRST_NAMES[n % FIRST_NAMES.length],
    lastName: `O’${surname}`,
    email: `${surname}${n}@example.com`,
    phone: String(5_180_000_000 + n * 7),
    barcode: String(7_000_000 + n),
    isActive: true,
    isProspect: false,
    agreement: {
      number: String(300_000 + n),
      isPrimaryMember: true,
      paymentFrequency: 'Monthly',
      nextDueCents: 5999,
      downPaymentCents: 0,
    },
  };
}

const KINDS: Record<string, (member: Member, n: number) => string> = {
  'whole name': ({ firstName, lastName }) => `${lastName?.replace('’', '')} ${firstName?.replace('é', 'e')}`,
  'first name': ({ firstName = '' }) => firstName,
  'two letters': ({ lastName = '' }) => lastName.replace('’', '').slice(0, 2),
  email: ({ email = '' }) => email,
  phone: ({ phone = '' }) => phone.replace(/(...)(...)/, '($1) $2-'),
  'key tag': ({ barcode = '' }) => barcode,
  agreement: ({ agreement }) => agreement?.number ?? '',
  'Mindbody id': (_, n) => String(100_000_000 + (n % PEOPLE)),
};

const ENROLL = `
  WITH asked AS (SELECT *, (member->>'barcode')::int - 7000000 AS n FROM abc_records),
  linked AS (UPDATE abc_records record SET person_id = n + 1 FROM asked
    WHERE n < ${PEOPLE} AND record.abc_member_id = asked.abc_member_id),
  made AS (INSERT INTO people (id, holding, club, abc_member_id, client_id)
    SELECT n + 1, 'held', club, abc_member_id, (100000000 + n)::text FROM asked WHERE n < ${PEOPLE})
  INSERT INTO intake_attempts (person_id, club, email, status, request_payload, response_payload)
  SELECT n + 1, club, email, 'mb_success', jsonb_build_object('phone', member->>'phone'),
    jsonb_build_object('abc_member_id', abc_member_id, 'mindbody_client_id', (100000000 + n)::text, 'abc_member', member,
      'member_name', concat_ws(' ', member->>'firstName', member->>'lastName'))
  FROM asked WHERE n < ${PEOPLE}`;

/** Returns how long the directory took to store, which is done as a read of ABC's lists does it. */
async function fill(rig: Rig): Promise<number> {
  const storeMs = await timed(() =>
    sample((PEOPLE + NEVER_ASKED) / PAGE_SIZE, (page) =>
      storeRecords(
        db(),
        Array.from({ length: PAGE_SIZE }, (_, at) => invent(page * PAGE_SIZE + at)),
        true,
      ),
    ),
  ).finally(closeDatabase);
  await rig.fill(['abc_records', 'intake_attempts'], ENROLL);
  return storeMs;
}

export const search: Benchmark = async () => {
  await using rig = await Rig.open();
  await rig.start('web');
  const load = await panelLoader(rig.url, rig.env);
  const storeMs = await fill(rig);

  const slowest: [kind: string, ms: number][] = [];
  for (const [kind, typed] of Object.entries(KINDS)) {
    const loadOnce = (turn: number): Promise<number> => {
      const n = (turn * 31_337) % (PEOPLE + NEVER_ASKED);
      return timed(async () => {
        const page = await load(`/admin/members?${new URLSearchParams({ q: typed(invent(n), n) })}`);
        if (page.includes('Nobody matches')) throw new Error(`A search by ${kind} found nobody.`);
      });
    };
    await sample(5, (turn) => loadOnce(LOADS + turn));
    slowest.push([kind, percentile(await sample(LOADS, loadOnce), 0.95)]);
  }
  const [[kind, worstMs]] = slowest.toSorted((a, b) => b[1] - a[1]) as [[string, number]];
  const emptyMs = percentile(await sample(LOADS, () => timed(() => load('/admin/members?club=9999'))), 0.95);
  return [
    {
      name: `Search over ${count(PEOPLE)} people and ${count(NEVER_ASKED)} who never asked, worst of ${slowest.length} kinds`,
      measured: `95th percentile ${ms(worstMs)} (${kind})`,
      baseline: `an empty list: ${ms(emptyMs)}; storing their gym records: ${seconds(storeMs)}`,
      target: `under ${SLOWEST_MS} ms`,
      holds: worstMs < SLOWEST_MS,
    },
  ];
};
