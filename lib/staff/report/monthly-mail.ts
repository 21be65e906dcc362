import { db, transaction } from '@/lib/platform/db';
import { absoluteUrl } from '@/lib/platform/links';
import type { ReportSection } from '@/lib/platform/mail/messages';
import { queueMail } from '@/lib/platform/mail/outbox';
import { settings } from '@/lib/platform/settings';
import { formatCents } from '@/lib/values/money';
import { addMonths, readableMonth } from '@/lib/values/months';
import { plural } from '@/lib/values/text';
import type { Share } from './reach';
import { buildReport, presentMonth, type Report } from './report';
import type { Kind } from './turnover';

/** The setting that holds the month whose report goes out next, once it is over. */
export const NEXT_REPORT = 'nextReportMonth';

/** Mails last month's report, once. The first covers the month in which the bridge first ran. */
export async function mailReportIfDue(): Promise<void> {
  const present = await presentMonth();
  const next = await db().setting.findUnique({ where: { key: NEXT_REPORT } });
  if (!next)
    return void (await db().setting.createMany({
      data: { key: NEXT_REPORT, value: present },
      skipDuplicates: true,
    }));
  if (String(next.value) >= present) return;

  const current = await settings();
  // With none, it goes to whoever gets the alerts.
  const to = current.reportRecipients;
  const report = current.monthlyReport && (await buildReport(addMonths(present, -1), current));
  await transaction(async (tx) => {
    // Of several workers, only the one that moves the month on sends it.
    const { count } = await tx.setting.updateMany({
      where: { key: NEXT_REPORT, value: { equals: String(next.value) } },
      data: { value: present },
    });
    if (count === 0 || !report) return;
    const url = absoluteUrl(`/admin/report?month=${report.month}`);
    await queueMail(tx, { to, message: { kind: 'monthly_report', ...inWords(report), url } });
  });
}

function inWords({ month, reach, turnover, bills }: Report): {
  month: string;
  summary: string;
  sections: ReportSection[];
} {
  const figure = (count: number): string => count.toLocaleString('en-US');
  const reasons = (kind: Kind): ReportSection['facts'] =>
    turnover.reasons
      .filter((reason) => reason.kind === kind && reason.inMonth > 0)
      .map(({ label, inMonth }) => [label, figure(inMonth)]);
  const shares = (all: Share[]): ReportSection['facts'] =>
    all.map(({ name, qualifying, invited, holding }) => [
      name,
      `${figure(qualifying)} qualify, ${figure(invited)} invited, ${figure(holding)} hold it`,
    ]);
  const sections: ReportSection[] = [
    { heading: 'Gained', facts: reasons('gained') },
    { heading: 'Lost', facts: reasons('lost') },
    { heading: 'Today, by club', facts: shares(reach.byClub) },
    { heading: 'Today, by plan', facts: reach.byPlan.length > 1 ? shares(reach.byPlan) : [] },
    {
      heading: 'Vendor calls',
      facts: bills.map(({ vendor, calls, costCents }) => [
        vendor,
        plural(calls, 'call') + (costCents === null ? '' : `, about ${formatCents(costCents)}`),
      ]),
    },
  ];
  const unread =
    reach.unreadClubs.length > 0
      ? ` Those who qualify at ${reach.unreadClubs.join(', ')} have not been counted yet.`
      : '';
  return {
    month: readableMonth(month),
    summary: `Members gained ${plural(turnover.gained, 'membership')} and lost ${figure(turnover.lost)}. The gym now has ${plural(reach.total.holding, 'member')} with one, and ${figure(reach.total.qualifying)} who qualify.${unread}`,
    sections: sections.filter(({ facts }) => facts.length > 0),
  };
}
