import type { Difference } from '@/lib/members/people/client-marks';
import { dayAtTheGym } from './day';
import type { MemberFile } from './member-file';
import type { Moment } from './moments';
import { type NextStep, nextStepOf } from './next-step';
import { outreachTo } from './outreach';
import { holdsMembership, type Standing, standingOf } from './standing';
import { type Story, storyOf } from './story';
import type { Upcoming } from './upcoming';
import { outdatedInMindbody } from './update-client';

/** Where a member stands now. */
export type Today = {
  /** As YYYY-MM-DD. */
  day: string;
  standing: Standing;
  nextStep: NextStep;
  /** One for each of their attempts, in the same order. */
  stories: Story[];
  isEnding: boolean;
  /** The work that failed and will be tried again. */
  waiting: Upcoming | undefined;
  /** What the last sweep left open about a holder. */
  leftOpen: Moment | undefined;
  outdated: Difference[];
};

export async function readToday(file: MemberFile): Promise<Today> {
  const [stories, { fields: outdated }, outreach] = await Promise.all([
    Promise.all(file.attempts.map(storyOf)),
    outdatedInMindbody(file.person?.id ?? null),
    outreachTo(file),
  ]);
  const day = dayAtTheGym(new Date());
  const isEnding = stories.some((story) => story.isEnding);
  const waiting = stories[0]?.upcoming.find(({ isTask, waitingFor }) => isTask && waitingFor);
  const leftOpen = isEnding ? undefined : leftOpenBySweep(file, stories);
  const standing = standingOf(file, { today: day, isEnding, outreach });
  const nextStep = nextStepOf(file, {
    isWaiting: Boolean(waiting),
    isEnding,
    isLeftOpen: Boolean(leftOpen),
    outdated,
  });
  return { day, standing, nextStep, stories, isEnding, waiting, leftOpen, outdated };
}

function leftOpenBySweep(file: MemberFile, [story]: Story[]): Moment | undefined {
  const [attempt] = file.attempts;
  if (!holdsMembership(file) || file.person?.exemption || attempt?.problemCode) return undefined;
  // Only a sweep's moments have a link.
  const last = story?.moments.findLast(({ href }) => href);
  if (!last || last.mood === 'plain') return undefined;
  const lookedAgain = [attempt?.enrolledAt, file.person?.verdict === 'eligible' && file.person.rowsReadAt];
  return lookedAgain.some((time) => time && time > new Date(last.at)) ? undefined : last;
}
