import { afterAll, afterEach, beforeAll, beforeEach, expect, vi } from 'vitest';
import { startWorker } from '@/jobs/worker';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { submitIntake } from '@/lib/members/intake/submit';
import { MEMBER } from '@/lib/platform/audit';
import { configure } from '@/lib/platform/config';
import { db, pool } from '@/lib/platform/db';
import { settings } from '@/lib/platform/settings';
import { seedSettings } from '@/lib/platform/settings/store';
import { closeConnections, prepareDatabase } from '@/lib/platform/startup';
import { forget } from '@/lib/vendors/upstream/single-flight-cache';
import { startSandbox } from '@/sandbox';
import { copyDatabase } from './database';

export const ADMIN = { id: 'admin', email: 'admin@example.com', name: 'Ada Admin', role: 'admin' };
export const DESK = { id: 'desk', email: 'desk@example.com', name: 'Dale Desk', role: 'staff' };
export const ALERTS = 'alerts@example.com';

const FAST = {
  APP_SECRET: 'a-secret-for-tests-only',
  ERROR_NOTIFIER_FROM: 'Gym Bridge <bridge@example.com>',
  APP_URL: 'http://localhost:3000',
  LOG_LEVEL: process.env.LOG_LEVEL ?? 'silent',
  ABC_RATE_PER_MINUTE: '1000000',
  MBO_RATE_PER_MINUTE: '1000000',
  // Long, so that a busy machine never passes for a silent vendor. A test of timeouts names its own.
  MBO_TIMEOUT_MS: '30000',
  MBO_SETTLE_MS: '30000',
  JOB_RETRY_DELAY_SECONDS: '0.05',
  BREAKER_COOLDOWN_SECONDS: '0.3',
  ELIGIBILITY_SUSPEND_DELAY_MS: '0',
};

// Variables may not set this below the timeout. Here it is safe: with no timeout, no write lands after its failure.
const QUICK_SETTLE_MS = 500;

/**
 * A bridge in this process for each test of a file: an empty database, a fresh sandbox, and a worker
 * unless `worker` is false. `env` adds variables for the file; `bridge.configure` for one test.
 */
export function useBridge({ worker = true, env = {} } = {}) {
  let running;
  let databaseUrl;

  const bridge = {
    sandbox: undefined,
    env: {},
    configure(more = {}) {
      bridge.env = { ...bridge.sandbox.env, ...FAST, DATABASE_URL: databaseUrl, ...env, ...more };
      const configured = configure(bridge.env);
      if (!('MBO_SETTLE_MS' in { ...env, ...more })) configured.MBO_SETTLE_MS = QUICK_SETTLE_MS;
    },
    forgetCaches: () => forget(),
    async startWorker() {
      running ??= await startWorker();
    },
    async stopWorker() {
      await running?.stop();
      running = undefined;
    },

    /** Submits the form's fields, and returns the answer with the attempt's id. */
    async submit(email, more = {}) {
      const submission = { club: '1001', email, phone: '5185550100', source: 'form', actor: MEMBER, ...more };
      const { answer, attempt } = await submitIntake(submission, await settings());
      return { answer, id: attempt?.id };
    },
    /** Resolves with the attempt once it has this status and no work is owed to it. */
    async settled(id, status) {
      const state = () => db().intakeAttempt.findUnique({ where: { id }, include: { tasks: true } });
      await expect.poll(state).toMatchObject({ status, tasks: [] });
      return findAttempt(id);
    },
    /** Adds an ABC member, enrolls them, and returns { id, member, client }. */
    async enroll(fields) {
      const member = bridge.sandbox.abc.addMember(fields);
      const { id } = await bridge.submit(fields.email, { club: member.club, firstName: fields.firstName });
      const attempt = await bridge.settled(id, 'mb_success');
      return {
        id,
        member,
        client: bridge.sandbox.mindbody.clients.find(({ Id }) => Id === attempt.mindbodyClientId),
      };
    },
    /** Resolves with what this address has received, once the outbox is empty. */
    async mailTo(address) {
      await expect.poll(() => db().outboxMail.count({ where: { sentAt: null } })).toBe(0);
      return bridge.sandbox.mailbox.messages.filter((message) => message.to.includes(address));
    },
  };

  beforeAll(async () => {
    bridge.sandbox = await startSandbox();
    databaseUrl = await copyDatabase('migrated', async (DATABASE_URL) => {
      bridge.configure({ DATABASE_URL });
      await prepareDatabase('prisma/migrations');
      await db().setting.deleteMany();
      await closeConnections();
    });
    bridge.configure();
    await prepareDatabase('prisma/migrations');
  });

  beforeEach(async () => {
    bridge.configure();
    await emptyTables();
    forget();
    await seedSettings({
      clubs: [
        { number: '1001', name: 'Downtown' },
        { number: '1002', name: 'Lakeside' },
      ],
      contractName: 'Gym Partner Membership',
      alertRecipients: [ALERTS],
    });
    if (worker) await bridge.startWorker();
  });

  afterEach(async () => {
    vi.useRealTimers();
    // Ends calls that a fault left hanging, so that the worker can drain.
    bridge.sandbox.reset();
    await bridge.stopWorker();
    bridge.sandbox.reset();
  });

  afterAll(async () => {
    await closeConnections();
    await bridge.sandbox.close();
  });

  return bridge;
}

// TRUNCATE would make new files for every table and index, which takes far longer than deleting a few rows.
async function emptyTables() {
  const { rows } = await pool().query(
    `SELECT string_agg(format('DELETE FROM %I;', tablename), ' ') AS deletes FROM pg_tables
     WHERE schemaname = 'public' AND tablename NOT IN ('migrations', 'settings')`,
  );
  // A replica checks no foreign key, so the order does not matter.
  await pool().query(`
    SET LOCAL session_replication_role = replica;
    ${rows[0].deletes}
    SELECT setval(oid, 1, false) FROM pg_class
      WHERE relkind = 'S' AND relnamespace = 'public'::regnamespace AND relname <> 'migrations_id_seq';
    DELETE FROM pgboss.job;
    DELETE FROM settings WHERE key NOT IN ('mode', 'installedAt');
    INSERT INTO vendor_health (vendor) VALUES ('abc'), ('mindbody')`);
}
