import { randomBytes } from 'node:crypto';
import type { Socket } from 'node:net';
import pg from 'pg';
import { connectionOptions } from './options';
import { watchForSilence } from './silence';

// Set by statement: PgBouncer refuses the `options` start-up parameter, and one in the URL would replace ours.
// Prisma's adapter reads and writes every time as UTC, and looks for tables in `public`. Some hosts keep pg_trgm elsewhere.
const EVERY_SESSION = `
  SET TimeZone = UTC;
  SELECT set_config('search_path', concat_ws(', ', 'public', nullif(current_setting('search_path'), ''),
    (SELECT extnamespace::regnamespace::text FROM pg_extension WHERE extname = 'pg_trgm')), false)`;

// The pool closes an idle connection far sooner, so these end only sessions that have lost us, and free their locks.
const POOLED_SESSION = `SET idle_in_transaction_session_timeout = '60s'; SET idle_session_timeout = '60s'`;

const LONG_SESSION = `
  SET statement_timeout = 0; SET lock_timeout = 0;
  SET idle_in_transaction_session_timeout = 0; SET idle_session_timeout = 0`;

type Connected = ((error: Error) => void) | ((error: null, client: pg.Client) => void);

/** A class of connections to `url`, since a pool makes its own. Each is watched for silence. */
function clientClass(url: string, session: string): new () => pg.Client {
  return class extends pg.Client {
    declare readyForQuery: boolean;

    constructor() {
      const tag = randomBytes(6).toString('hex');
      super(connectionOptions(url, `gym-bridge ${tag}`));
      // With no listener, a connection that PostgreSQL drops ends the process.
      this.on('error', () => {});
      this.once('connect', () => {
        const socket = this.connection.stream as Socket;
        watchForSilence({ url, tag, socket, isWaiting: () => !this.readyForQuery || socket.writableEnded });
      });
    }

    // The pool's onConnect would do for ours, but pg-boss replaces it.
    override connect(): Promise<pg.Client>;
    override connect(done: Connected): void;
    override connect(done?: Connected): Promise<pg.Client> {
      const ready = this.open();
      if (done)
        ready.then(
          () => (done as (error: null, client: pg.Client) => void)(null, this),
          done as (error: Error) => void,
        );
      return ready;
    }

    private async open(): Promise<pg.Client> {
      await super.connect();
      try {
        await this.query(`${EVERY_SESSION}; ${session}`);
        return this;
      } catch (error) {
        void this.end();
        throw error;
      }
    }
  };
}

export function poolOptions(url: string, max: number): pg.PoolConfig {
  return { ...connectionOptions(url), max, Client: clientClass(url, POOLED_SESSION) };
}

/** Lends a connection with no time limits, for a migration or a backup. The budget allows a process one at a time. */
export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = await new (clientClass(url, LONG_SESSION))().connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
