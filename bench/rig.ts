import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type Sandbox, startSandbox } from '@/sandbox';
import { startPostgres } from '@/tests/support/postgres';
import {
  cleanUp,
  liveVariables,
  SANDBOX_SETTINGS,
  startCli,
  type Variables,
} from '@/tests/support/processes';

export const LIMITS_LIFTED: Variables = {
  ABC_RATE_PER_MINUTE: '100000000',
  MBO_RATE_PER_MINUTE: '100000000',
};

const SHORTENED_FOR_TESTS = [
  'JOB_RETRY_DELAY_SECONDS',
  'BREAKER_COOLDOWN_SECONDS',
  'ELIGIBILITY_SUSPEND_DELAY_MS',
  ...Object.keys(LIMITS_LIFTED),
];

export type Member = { email: string; firstName: string; lastName: string; memberId: string };

/** A fresh sandbox and a durable database, for the built command in live mode with its default settings. */
export class Rig implements AsyncDisposable {
  url = '';
  private membersAdded = 0;

  private constructor(
    readonly sandbox: Sandbox,
    readonly env: Variables,
    readonly pool: pg.Pool,
    private readonly stopPostgres: () => Promise<void>,
  ) {}

  static async open(variables: Variables = {}): Promise<Rig> {
    const [postgres, sandbox] = await Promise.all([startPostgres({ fsync: 'on' }), startSandbox()]);
    const defaults = Object.entries(liveVariables(sandbox, postgres.url)).filter(
      ([name]) => !SHORTENED_FOR_TESTS.includes(name),
    );
    const env = { ...Object.fromEntries(defaults), ...SANDBOX_SETTINGS, ...variables };
    return new Rig(sandbox, env, new pg.Pool({ connectionString: postgres.url, max: 2 }), postgres.stop);
  }

  async start(command: 'start' | 'web' | 'worker'): ReturnType<typeof startCli> {
    const started = await startCli(command, this.env);
    if (command !== 'worker') this.url = started.url;
    return started;
  }

  addMember(club = '1001'): Member {
    const n = this.membersAdded++;
    const fields = { email: `sample${n}@example.com`, firstName: 'Sample', lastName: `Member${n}` };
    return { ...fields, memberId: this.sandbox.abc.addMember({ ...fields, club }).memberId };
  }

  addMembers(count: number, club?: string): Member[] {
    return Array.from({ length: count }, () => this.addMember(club));
  }

  async submit({ email }: Member): Promise<void> {
    const response = await fetch(`${this.url}/api/v1/intakes`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ credentials: { club: '1001', email, phone: '5185550100' } }),
    });
    const { status } = await response.json();
    if (status !== 'eligible') throw new Error(`${email} was answered with ${status}.`);
  }

  /** Submits, and resolves once the password email has gone too. */
  async enroll(members: Member[]): Promise<void> {
    await Promise.all(members.map((member) => this.submit(member)));
    await this.idle();
  }

  /** Fills tables with one statement. Their indexes are built afterwards, which is several times faster than row by row. */
  async fill(tables: string[], statement: string): Promise<void> {
    const { rows: indexes } = await this.pool.query<{ name: string; definition: string }>(
      `SELECT indexname AS name, indexdef AS definition FROM pg_indexes
       WHERE tablename = ANY($1) AND indexdef NOT LIKE 'CREATE UNIQUE%'`,
      [tables],
    );
    await this.pool.query(`DROP INDEX ${indexes.map(({ name }) => name).join(', ')}`);
    await this.pool.query(statement);
    await Promise.all(
      indexes.map(({ definition }) => this.pool.query(`SET maintenance_work_mem = '512MB'; ${definition}`)),
    );
    await this.pool.query('VACUUM ANALYZE');
    await this.pool.query('CHECKPOINT');
  }

  idle(): Promise<void> {
    return this.until('SELECT WHERE NOT EXISTS (SELECT FROM attempt_tasks)', [], 20);
  }

  /** Resolves once the query gives a row. */
  async until(query: string, values: unknown[], everyMs: number): Promise<void> {
    while (!(await this.pool.query(query, values)).rowCount) await sleep(everyMs);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await cleanUp();
    await this.pool.end();
    await Promise.all([this.sandbox.close(), this.stopPostgres()]);
  }
}
