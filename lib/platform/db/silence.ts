import type { Socket } from 'node:net';
import pg from 'pg';
import { config } from '@/lib/platform/config';
import { log } from '@/lib/platform/log';
import { querySpare } from './spare';

// After a failover a connection can stay open and never answer. A time limit would also end a long
// migration or batch, so we ask the server, on a new connection, whether it is working on the statement.

export type Watched = {
  url: string;
  /** Part of the session's application_name. A process id would not get through a pooler. */
  tag: string;
  socket: Socket;
  isWaiting(): boolean;
};

type Suspect = Watched & { traffic: number; unanswered: number };

const LONGEST_PATIENCE_MS = 15_000;
const MOST_UNANSWERED = 3;

const TAGGED_SESSIONS = `
  FROM pg_stat_activity JOIN unnest($1::text[]) tag ON strpos(application_name, tag) > 0
  WHERE backend_type = 'client backend' AND usename = session_user`;

// Those that are not waiting for us, or have only just finished: their answer may be on the way.
const WORKING_SESSIONS = `
  SELECT tag ${TAGGED_SESSIONS} AND (wait_event_type IS DISTINCT FROM 'Client'
    OR state_change > now() - $2::float8 * interval '1 ms')`;

const suspects = new Set<Suspect>();
let isExamining = false;

function patienceMs(): number {
  return Math.min(config().JOB_HEARTBEAT_SECONDS * 500, LONGEST_PATIENCE_MS);
}

/** Closes the connection once it waits for an answer that will never come, which fails its statement. */
export function watchForSilence(watched: Watched): void {
  const suspect = { ...watched, traffic: 0, unanswered: 0 };
  watched.socket.setTimeout(patienceMs()).on('timeout', () => {
    if (!watched.isWaiting()) return;
    if (hasStirred(suspect)) suspect.unanswered = 0;
    suspect.traffic = trafficOf(suspect);
    suspects.add(suspect);
    void examineAll();
  });
}

/** All of a database's suspects share one question, so that an outage does not make them queue. */
async function examineAll(): Promise<void> {
  if (isExamining) return;
  isExamining = true;
  for (const { url } of suspects) {
    const batch = [...suspects].filter((suspect) => suspect.url === url);
    for (const suspect of batch) suspects.delete(suspect);
    await examine(url, batch);
  }
  isExamining = false;
}

async function examine(url: string, batch: Suspect[]): Promise<void> {
  const working = await askWhichWork(url, batch);
  const lost: string[] = [];
  for (const suspect of batch) {
    suspect.unanswered = working ? 0 : suspect.unanswered + 1;
    const isLost = working ? !working.includes(suspect.tag) : suspect.unanswered >= MOST_UNANSWERED;
    if (suspect.socket.destroyed) continue;
    if (isLost && !hasStirred(suspect)) {
      lost.push(suspect.tag);
      suspect.socket.destroy(new Error('The database connection went silent'));
    } else suspect.socket.setTimeout(patienceMs());
  }
  if (lost.length === 0) return;
  log().warn({ connections: lost.length }, 'closed database connections that had gone silent');
  // Their sessions may live on, holding locks. Those that we miss end by the server's idle limits.
  if (working)
    await querySpare(url, `SELECT pg_terminate_backend(pid) ${TAGGED_SESSIONS}`, [lost]).catch(() => {});
}

/** The tags of the sessions that are at work, or null if the server cannot be reached. */
async function askWhichWork(url: string, batch: Suspect[]): Promise<string[] | null> {
  const tags = batch.map(({ tag }) => tag);
  try {
    const { rows } = await querySpare(url, WORKING_SESSIONS, [tags, patienceMs() / 2]);
    return rows.map(({ tag }) => tag);
  } catch (error) {
    // A refusal, such as "too many connections", comes from a live server and says nothing against them.
    return error instanceof pg.DatabaseError ? tags : null;
  }
}

function trafficOf({ socket }: Watched): number {
  return socket.bytesRead + socket.bytesWritten;
}

/** A paused socket is our own doing: a backup is reading more slowly than the server writes. */
function hasStirred(suspect: Suspect): boolean {
  return trafficOf(suspect) !== suspect.traffic || suspect.socket.isPaused();
}
