import { type Benchmark, count, type Figure, ms, percentile, sample, timed } from './figure';
import { Rig } from './rig';
import { panelLoader } from './sign-in';

const ATTEMPTS = 100_000;
const SLOWEST_MS = 300;
const LOADS = 20;

const lastMonth = new Date(Date.now() - 30 * 86_400_000).toISOString().slice(0, 10);
const VIEWS = {
  list: ['', 'sort=member', 'sort=status', 'sort=club'],
  filter: [
    'status=mb_success',
    'status=mb_failed',
    'club=1002',
    'problem=any',
    `status=ineligible&club=1002&from=${lastMonth}`,
  ],
  search: [
    'q=sample4321@example.com',
    'q=100004321',
    'q=example',
    'q=birth+date',
    'q=nobody-by-this-name',
    'q=morgan',
    'q=morgan+ab',
  ],
  'search sorted by name': [
    'q=morgan&sort=member',
    'q=taylor&sort=member',
    'q=alex&sort=member&dir=desc',
    'q=example&sort=member',
  ],
};

// Two years of attempts, nine in ten of them enrolled. Surnames and ids are as varied as hashes.
const FILL = `
  INSERT INTO intake_attempts (club, email, status, problem_code, error_message, response_payload, created_at, updated_at, enrolled_at)
  SELECT (1001 + n % 2)::text, 'sample' || n || '@example.com', status,
    CASE WHEN status = 'mb_failed' THEN 'mindbody_refused' END,
    CASE WHEN status = 'mb_failed' THEN 'Mindbody client/addclient: HTTP 400 ValidationFailed: birth date is not valid' END,
    jsonb_build_object('abc_member_id', md5(n::text), 'mindbody_client_id', (100000000 + n)::text,
      'member_name', (ARRAY['Alex', 'Blake', 'Casey', 'Dana', 'Jamie', 'Morgan', 'Quinn', 'Taylor'])[1 + (hashint4(-n) & 7)]
        || ' ' || initcap(translate(left(md5('name' || n), 7), '0123456789', 'ilmnorstuy'))),
    at, at, CASE WHEN status = 'mb_success' THEN at END
  FROM generate_series(1, ${ATTEMPTS}) n, LATERAL (
    SELECT now() - (hashint4(n) & 65535) * interval '16 minutes' AS at,
      CASE WHEN n % 101 = 0 THEN 'mb_failed' WHEN n % 11 = 0 THEN 'ineligible' ELSE 'mb_success' END AS status) drawn`;

export const dashboard: Benchmark = async () => {
  await using rig = await Rig.open();
  await rig.start('web');
  const load = await panelLoader(rig.url, rig.env);
  await rig.fill(['intake_attempts'], FILL);
  const slowLoadMs = async (path: string): Promise<number> => {
    const loadOnce = (): Promise<number> => timed(() => load(path));
    await sample(5, loadOnce);
    return percentile(await sample(LOADS, loadOnce), 0.95);
  };

  const figures: Figure[] = [];
  const emptyMs = await slowLoadMs('/admin/members?club=9999');
  for (const [kind, queries] of Object.entries(VIEWS)) {
    const each = await sample(queries.length, (turn) => slowLoadMs(`/admin/members?${queries[turn]}`));
    figures.push({
      name: `Dashboard ${kind} at ${count(ATTEMPTS)}, worst of ${queries.length} views`,
      measured: `95th percentile ${ms(Math.max(...each))}`,
      baseline: `an empty list: ${ms(emptyMs)}`,
      target: `under ${SLOWEST_MS} ms`,
      holds: Math.max(...each) < SLOWEST_MS,
    });
  }
  return figures;
};
