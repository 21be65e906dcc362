import { PROBLEMS } from '@/lib/members/problems';
import { adoptOlderBridge, assertLive } from '@/lib/runs/adopt';
import { type Listed, listFollowUp } from '@/lib/runs/adopt/follow-up';
import { assertSourceUrl } from '@/lib/runs/adopt/source';
import { plural, shorten } from '@/lib/values/text';
import { loadEnvironment } from '../environment';
import { withBridgeEvenInSetup } from '../with-bridge';

const LONGEST_LINE = 400;

export async function adopt(url: string): Promise<void> {
  // Before the database is opened, which would claim an empty one for the demo.
  assertSourceUrl(url);
  loadEnvironment();
  assertLive();

  const { counts, leftOut, mayHold, unswept, unfinished } = await withBridgeEvenInSetup(async () => ({
    ...(await adoptOlderBridge(url, (read) => console.error(`Read ${plural(read, 'row')}.`))),
    ...(await listFollowUp()),
  }));

  printList(`${PROBLEMS.may_hold_contract.title}. Staff see these in the panel:`, mayHold);
  printList('Enrolled, but the sweep lacks an id for them. Sign each up again from the desk:', unswept);
  printList(
    'Not copied, because they are being enrolled right now. Run this again later:',
    leftOut.filter(({ why }) => why === 'busy'),
  );
  printList(
    'Not copied, and may hold a contract. Correct the club or email in the older database, and run this again:',
    leftOut.filter(({ why }) => why === 'unreadable'),
  );
  const summary = { ...counts, may_hold_contract: mayHold.length, unfinished };
  console.log(
    Object.entries(summary)
      .map(([name, count]) => `${name}=${count}`)
      .join(' '),
  );
  if (leftOut.length > 0) process.exitCode = 1;
}

function printList(heading: string, members: Listed[]): void {
  if (members.length === 0) return;
  console.log(heading);
  for (const { club, email, clientId } of members) {
    const line = `  club ${club}  ${email}  Mindbody client ${clientId ?? 'not recorded'}`;
    // The public typed these, and a terminal obeys control characters.
    console.log(shorten(line, LONGEST_LINE).replace(/\p{Cc}/gu, ' '));
  }
  console.log();
}
