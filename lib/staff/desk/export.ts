import { asAttempt } from '@/lib/members/attempts/attempt';
import { STATUS_LABELS, statusLabel } from '@/lib/members/attempts/status';
import { guideFor } from '@/lib/members/problems';
import { audit } from '@/lib/platform/audit';
import type { Staff } from '@/lib/platform/auth/staff';
import { db } from '@/lib/platform/db';
import { clubName, settings } from '@/lib/platform/settings';
import { filterOf, zoneOf } from '@/lib/staff/search/filter';
import { matchingIds } from '@/lib/staff/search/matches';
import type { Search } from '@/lib/staff/search/params';
import { STANDING_LABELS } from '@/lib/staff/search/standings';
import { type CsvCell, csvResponse } from '@/lib/values/csv';

/** The whole filtered list, sent a batch at a time as the browser takes it. */
export async function exportMembers(staff: Staff, search: Search): Promise<Response> {
  const timeZone = zoneOf(search);
  // Swedish dates read "2026-03-04 15:40:00", which Excel takes as a time in any country.
  const times = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  const header = [
    ...[
      'Name',
      'Email',
      'Phone',
      'Club number',
      'Club',
      'Status',
      'Eligibility',
      'Exemption',
      'Problem',
      'Error',
    ],
    ...['ABC member id', 'Mindbody client id', 'Requests'],
    ...['First asked', 'Enrolled', 'Last change'].map((title) => `${title} (${timeZone})`),
  ];
  await audit(db(), staff.email, `Exported the members list${describeFilter(search)}.`);
  return csvResponse(`members-${times.format().slice(0, 10)}.csv`, header, batches(search, times));
}

/** Leaves out the words searched for: they may name someone who is erased later. */
function describeFilter({ status, club, problem, standing, from, to, q }: Search): string {
  const parts = [
    status && STATUS_LABELS[status],
    club && `club ${club}`,
    problem && (problem === 'any' ? 'Needs attention' : guideFor(problem).title),
    standing && STANDING_LABELS[standing],
    from && `from ${from}`,
    to && `to ${to}`,
    q && 'a search',
  ].filter(Boolean);
  return parts.length > 0 ? ` (${parts.join(', ')})` : '';
}

async function* batches(search: Search, times: Intl.DateTimeFormat): AsyncGenerator<CsvCell[][]> {
  const current = await settings();
  for await (const ids of matchingIds(await filterOf(search))) {
    const rows = await db().intakeAttempt.findMany({ where: { id: { in: ids } }, orderBy: { id: 'asc' } });
    yield rows
      .map(asAttempt)
      .map(({ requestPayload, responsePayload, ...attempt }) => [
        attempt.memberName || requestPayload.first_name,
        responsePayload.erased ? null : attempt.email,
        requestPayload.phone,
        attempt.club,
        clubName(current, attempt.club),
        responsePayload.erased ? 'Erased' : statusLabel(attempt.status, responsePayload.closed_unanswered),
        responsePayload.eligibility?.reason,
        responsePayload.exemption?.reason,
        attempt.problemCode && guideFor(attempt.problemCode).title,
        attempt.errorMessage,
        attempt.abcMemberId,
        attempt.mindbodyClientId,
        attempt.attemptsCount,
        ...[attempt.createdAt, attempt.enrolledAt, attempt.updatedAt].map(
          (time) => time && times.format(time),
        ),
      ]);
  }
}
