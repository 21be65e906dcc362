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

type Episode = (stage: Stage) => Promise<void>;

/** What happens in the course of the year, by week. */
export const EPISODES: Record<number, Episode> = {
  12: cancellation,
  21: (stage) => changeOfTier(stage, 'Basic'),
  29: cancellation,
  34: block,
  38: () => sync(),
  40: (stage) => acceptance(stage, ['Ash', 'Blair']),
  42: async (stage) => {
    await exemption(stage);
    await changeOfTier(stage, 'Platinum');
  },
  45: (stage) => acceptance(stage, ['Cleo']),
  47: async (stage) => {
    await sweep({ dryRun: true });
    await cancellation(stage);
  },
};

async function cancellation({ abc, nextHolder }: Stage): Promise<void> {
  abc.cancelMember((await nextHolder()).abcId);
  await sweep();
}

async function changeOfTier({ abc, nextHolder }: Stage, tier: 'Basic' | 'Platinum'): Promise<void> {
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

/** They join the gym, and the next sync invites them. */
export async function invite(
  { abc }: Stage,
  firstNames: string[],
): Promise<{ club: string; id: string; email: string }[]> {
  const joiners = firstNames
    .map((name) => invent(name, 'Invited'))
    .map((one) => ({ ...one, id: abc.addMember(one).memberId }));
  await sync();
  await greetNewcomers();
  return joiners;
}

async function acceptance(stage: Stage, firstNames: string[]): Promise<void> {
  for (const invitee of await invite(stage, firstNames)) await seeThrough(await acceptInvitation(invitee));
}

/** One whose invitation goes out when the worker starts, and one more at Lakeside than are invited without approval. */
export function leaveNewcomers({ abc }: Stage): void {
  abc.addMember(invent('Ivy', 'Invited'));
  for (const firstName of 'Abe Bea Cal Dee Eli Fay Gus Hal Ida Jay Kim'.split(' '))
    abc.addMember(invent(firstName, 'Promotion', { club: LAKESIDE }));
}
