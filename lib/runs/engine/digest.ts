import type { Db } from '@/lib/platform/db';
import { absoluteUrl, runPath } from '@/lib/platform/links';
import type { DigestSection } from '@/lib/platform/mail/messages';
import { alertAdmins } from '@/lib/platform/mail/outbox';
import { clubName, settings } from '@/lib/platform/settings';
import type { OutcomeCounts, Run } from './run';

// Per club, so that every club is named. The run's page has the rest.
const MOST_LINES_PER_CLUB = 25;

type Digest = { title: string; summary: string; counts: OutcomeCounts; headings: Record<string, string> };

type Line = { club: string | null; name: string | null; email: string | null; reason: string | null };

/** One email for a whole run, with a section for each outcome in `headings` that occurred. */
export async function mailDigest(
  tx: Db,
  run: Run,
  { title, summary, counts, headings }: Digest,
): Promise<void> {
  const current = await settings(tx);
  const sections: DigestSection[] = [];
  for (const [outcome, heading] of Object.entries(headings)) {
    const count = counts[outcome];
    if (!count) continue;
    const rows = await tx.$queryRaw<Line[]>`
      SELECT club, name, email, reason FROM (
        SELECT *, row_number() OVER (PARTITION BY club ORDER BY id) AS place
        FROM run_items WHERE run_id = ${run.id} AND outcome = ${outcome}) item
      WHERE place <= ${MOST_LINES_PER_CLUB} ORDER BY club, id`;
    const lines = rows.map(({ club, name, email, reason }) => ({
      club: club ? clubName(current, club) : '',
      name: name || email || 'Unnamed',
      reason: reason ?? '',
    }));
    sections.push({ heading, count, lines });
  }
  await alertAdmins(tx, { kind: 'run_digest', title, summary, sections, url: absoluteUrl(runPath(run)) });
}
