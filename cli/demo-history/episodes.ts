import { acceptInvitation } from '@/lib/members/newcomers/invitation';
import { setWritesPaused } from '@/lib/members/writes/pause';
import { endMembership } from '@/lib/runs/sweep/end-membership';
import { greetNewcomers } from '@/lib/runs/sync/greet';
import { exemptMember } from '@/lib/staff/desk/exemptions';
import { addNote } from '@/lib/staff/desk/follow-up';
import { onTier } from '@/sandbox/demo/cast';
import { invent } from '@/sandbox/demo/members';
import { ADMIN, finishRuns, seeThrough, sweep, sync } from './act';
import { LAKESIDE, type Stage } from './stage';

/** `asking` of the crowd ask in the course of a period, and its episode ends it. The rest of the crowd are the backlog. */
type Period = { days: number; asking: number; episode?(stage: Stage): Promise<void> };

export const PERIODS: Period[] = [
  { days: 100, asking: 14, episode: cancellation },
  { days: 70, asking: 10, episode: changesOfTier },
  { days: 70, asking: 14, episode: block },
  { days: 40, asking: 11, episode: exemption },
  { days: 45, asking: 16, episode: invitations },
  { days: 20, asking: 10 },
];

async function cancellation({ abc, nextHolder }: Stage): Promise<void> {
  abc.cancelMember((await nextHolder()).abcId);
  await sweep({ dryRun: true });
  await sweep();
}

async function changesOfTier({ abc, nextHolder }: Stage): Promise<void> {
  for (const tier of ['Basic', 'Platinum'] as const)
    abc.updateMember((await nextHolder()).abcId, onTier(tier));
  await sweep();
}

async function block({ nextHolder }: Stage): Promise<void> {
  await endMembership(ADMIN, (await nextHolder()).attemptId, {
    why: 'Lent their pass to a friend.',
    block: true,
  });
  await finishRuns();
}

async function exemption({ abc, nextHolder }: Stage): Promise<void> {
  const { attemptId, abcId } = await nextHolder();
  abc.updateMember(abcId, onTier('Basic'));
  await addNote(ADMIN, attemptId, 'Moved to Basic, and asked whether they can keep the studio.');
  await exemptMember(ADMIN, attemptId, 'Teaches the Saturday class.');
  await setWritesPaused(ADMIN, true);
  await setWritesPaused(ADMIN, false);
}

/** Two join the gym and are invited, and one accepts. */
async function invitations({ abc }: Stage): Promise<void> {
  const accepting = invent('Ash', 'Invited');
  const { memberId: id } = abc.addMember(accepting);
  abc.addMember(invent('Isa', 'Invited'));
  await sync();
  await greetNewcomers();
  await seeThrough(await acceptInvitation({ ...accepting, id }));
}

/** One whose invitation goes out when the worker starts, and one more at Lakeside than are invited without approval. */
export function leaveNewcomers({ abc }: Stage): void {
  abc.addMember(invent('Ivy', 'Invited'));
  for (const firstName of 'Abe Bea Cal Dee Eli Fay Gus Hal Ida Jay Kim'.split(' '))
    abc.addMember(invent(firstName, 'Promotion', { club: LAKESIDE }));
}
