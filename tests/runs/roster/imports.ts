import { expect } from 'vitest';
import { countOutcomes } from '@/lib/runs/engine/run';
import { startImport } from '@/lib/runs/roster/controls';
import { createPreview } from '@/lib/runs/roster/preview/create';
import { resultsOf } from '@/lib/runs/roster/results';
import { findImport } from '@/lib/runs/roster/run';

export const ACTOR = 'desk@example.com';

export const reaches = (id, status) => expect.poll(async () => (await findImport(id)).status).toBe(status);
export const hasCounts = (id, counts) => expect.poll(() => countOutcomes(id)).toEqual(counts);
export const itemsOf = async (id) => (await Array.fromAsync(resultsOf(id))).flat();

/** Previews the club, or a file with this content, and resolves with the import's id once it waits for staff. */
export async function preview(content, { club = '1001' } = {}) {
  const file = content && { name: 'roster.csv', bytes: Buffer.from(content) };
  const id = await createPreview({ actor: ACTOR, club, file });
  await reaches(id, 'waiting');
  return id;
}

export async function start(id, notify = false) {
  await startImport(ACTOR, id, { notify });
  return id;
}

export const fileOf = (members) => ['Email', ...members.map(({ personal }) => personal.email)].join('\n');
