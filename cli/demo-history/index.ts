import { Session } from 'node:inspector/promises';
import { configure } from '@/lib/platform/config';
import { db } from '@/lib/platform/db';
import { log } from '@/lib/platform/log';
import { definitionOf, settingKeys } from '@/lib/platform/settings/definitions';
import { forget } from '@/lib/vendors/upstream/single-flight-cache';
import type { Sandbox } from '@/sandbox';
import { actOutHistory } from './story';

const AT_FULL_SPEED = {
  ABC_RATE_PER_MINUTE: '1000000',
  MBO_RATE_PER_MINUTE: '1000000',
  ELIGIBILITY_SUSPEND_DELAY_MS: '0',
};

/** Gives an empty demo a year of history, by running the bridge's own code and then moving the dates back. */
export async function inventHistory(sandbox: Sandbox): Promise<void> {
  console.error('Inventing a year of history for the demo…');
  // The story needs the demo's own clubs, contract and thresholds, whatever the environment sets.
  const unset = Object.fromEntries(settingKeys.map((key) => [definitionOf(key).variable, undefined]));
  const { level } = log();
  // Its failures are staged, and would look like a bad start.
  log().level = 'silent';
  configure({ ...process.env, ...unset, ...AT_FULL_SPEED });
  try {
    await actOutHistory(sandbox);
    // The work is done, and mail about the past should not arrive today.
    await db().outboxMail.deleteMany();
    await db().$executeRaw`DELETE FROM pgboss.job`;
  } finally {
    configure(process.env);
    log().level = level;
    sandbox.calls.clear();
    forget();
    await giveBackMemory();
  }
}

// An idle process would keep the heap that this burst of work made it grow.
async function giveBackMemory(): Promise<void> {
  const session = new Session();
  session.connect();
  await session.post('HeapProfiler.collectGarbage');
  session.disconnect();
}
