import { db } from '@/lib/platform/db';
import type { MemberFile } from './member-file';
import type { Moment } from './moments';
import type { Story } from './story';

/** What happened to a member, newest first and in their own words. The steps in between are left out. */
export async function historyOf({ person, attempts }: MemberFile, stories: Story[]): Promise<Moment[]> {
  const told = stories
    .flatMap(({ moments }) => moments)
    .flatMap(({ plainly, ...moment }) => (plainly ? { ...moment, title: asSentence(plainly) } : []));
  // The ledger outlives a request.
  const entries = person
    ? await db().ledgerEntry.findMany({ where: { personId: person.id, attemptId: null } })
    : [];
  const earlier = entries.map(({ id, kind, occurredAt }): Moment => {
    const moment = { key: `ledger ${id}`, at: occurredAt.toISOString() };
    return kind === 'bought'
      ? { ...moment, mood: 'good', title: 'Got the membership.' }
      : {
          ...moment,
          mood: 'plain',
          title: 'The membership ended.',
          detail: attempts.length === 0 && id === entries.at(-1)?.id ? person?.endedReason : null,
        };
  });
  const moments = [...earlier, ...told].toSorted((a, b) => Date.parse(a.at) - Date.parse(b.at)).reverse();
  return moments.filter((moment, at) => !repeats(moment, moments[at - 1]));
}

/** What ends in staff's own words is left as they wrote it. */
const asSentence = (title: string): string => (/^Note$|: |\.$/.test(title) ? title : `${title}.`);

function repeats({ title, detail, by, mood }: Moment, later: Moment | undefined): boolean {
  return mood !== 'note' && title === later?.title && detail === later.detail && by === later.by;
}
