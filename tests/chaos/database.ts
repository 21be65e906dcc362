import { setTimeout as sleep } from 'node:timers/promises';

// The model reads the bridge's database only to learn when it is done and whom it lists, and to let time pass.

const STALLED_AFTER_MS = 90_000;
/** Work that goes round in a circle changes, but never gets less. */
const CIRCLING_AFTER_MS = 180_000;
/** These time running processes, or are only a log. */
const TIMELESS_TABLES = ['leases', 'workers', 'vendor_slots', 'vendor_calls', 'migrations'];

/** Moves every stored time back, those in JSON too. Birth dates stay. `alsoNow` runs just before the bridge can see it. */
export async function moveTimesBack(pool, days, alsoNow) {
  const { rows: columns } = await pool.query(
    `SELECT table_name AS table, quote_ident(column_name) AS name, udt_name AS type FROM information_schema.columns
     JOIN information_schema.tables USING (table_schema, table_name)
     WHERE table_schema = 'public' AND table_type = 'BASE TABLE' AND is_generated = 'NEVER'
       AND (udt_name IN ('timestamptz', 'date', 'jsonb') OR udt_name = 'text' AND column_name LIKE '%\\_on')
       AND column_name NOT LIKE '%birth%' AND table_name <> ALL ($1)`,
    [TIMELESS_TABLES],
  );
  const earlier = ({ name, type }) => {
    if (type === 'jsonb') return `${name} = pg_temp.earlier(${name})`;
    return `${name} = ${type === 'text' ? `${name}::date - ${days}` : `${name} - interval '${days} days'`}`;
  };
  const tables = Map.groupBy(columns, ({ table }) => `"${table}"`);
  const client = await pool.connect();
  try {
    await client.query(`
      CREATE OR REPLACE FUNCTION pg_temp.earlier(value jsonb) RETURNS jsonb STRICT LANGUAGE plpgsql AS $$
      DECLARE body text := value::text; day text;
      BEGIN
        -- Oldest first, so that no day is moved twice. Nobody in the model was born in the last five years.
        FOR day IN SELECT DISTINCT hit[1] FROM regexp_matches(body, '"(\\d{4}-\\d\\d-\\d\\d)', 'g') hit ORDER BY 1 LOOP
          IF day::date > now() - interval '5 years' THEN
            body := replace(body, '"' || day, '"' || (day::date - ${days}));
          END IF;
        END LOOP;
        RETURN body::jsonb;
      END $$`);
    await lockAll(client, [...tables.keys()]);
    for (const [table, its] of tables)
      await client.query(`UPDATE ${table} SET ${its.map(earlier).join(', ')}`);
    await client.query(`UPDATE pgboss.job SET start_after = now() WHERE id IN
      (SELECT id FROM pgboss.job WHERE state < 'active' AND start_after > now() FOR UPDATE SKIP LOCKED)`);
    alsoNow();
    await client.query('COMMIT');
  } finally {
    client.release();
  }
}

/** Begins a transaction. It never waits while holding a lock, so it cannot deadlock with the bridge. */
async function lockAll(client, tables) {
  for (;;) {
    try {
      return await client.query(`BEGIN; LOCK ${tables.join(', ')} IN ACCESS EXCLUSIVE MODE NOWAIT`);
    } catch (error) {
      if (error.code !== '55P03') throw error;
      await client.query('ROLLBACK');
      await sleep(20);
    }
  }
}

/** Waits until no work is owed, or progress stops. Returns how much is left. */
export async function awaitQuiet(pool, mayhem) {
  let last = { open: undefined, at: Date.now() };
  let least = { open: Infinity, at: Date.now() };
  for (;;) {
    await mayhem.over();
    const result = await pool
      .query(`SELECT (SELECT count(*) FROM attempt_tasks)
        + (SELECT count(*) FROM intake_attempts WHERE status IN ('pending', 'found', 'eligible', 'enqueued', 'upstream_error'))
        + (SELECT count(*) FROM runs WHERE status = 'running')
        + (SELECT count(*) FROM outbox WHERE sent_at IS NULL) AS open`)
      .catch(() => undefined);
    const open = result ? Number(result.rows[0].open) : last.open;
    if (open !== last.open) last = { open, at: Date.now() };
    if (open < least.open) least = last;
    if (open === 0 || Date.now() - last.at > STALLED_AFTER_MS || Date.now() - least.at > CIRCLING_AFTER_MS)
      return open;
    await sleep(100);
  }
}

/** The reason for each ABC member id that waits for staff. A listing without a reason does not count. */
export async function readListings(pool) {
  const { rows } = await pool.query(`
    SELECT abc_member_id AS id, problem_code || ': ' || error_message AS reason FROM intake_attempts
    WHERE problem_code IS NOT NULL
    UNION ALL
    SELECT abc_member_id, reason FROM run_items
    WHERE outcome IN ('needs_look', 'held') AND run_id = (SELECT max(id) FROM runs WHERE kind = 'sweep')`);
  return new Map(rows.filter(({ reason }) => reason).map(({ id, reason }) => [id, reason]));
}

export async function countBought(pool) {
  return (await pool.query(`SELECT count(*)::int FROM ledger_entries WHERE kind = 'bought'`)).rows[0].count;
}
