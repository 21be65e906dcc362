import { db } from '@/lib/platform/db';
import { seedSettings } from '@/lib/platform/settings/store';
import { greetNewcomers } from '@/lib/runs/sync/greet';
import { demoCrowd, type Sandbox } from '@/sandbox';
import { castHolders, firstCast, onTier } from '@/sandbox/demo/cast';
import { inSampleFiles } from '@/sandbox/demo/sample-files';
import { DEMO_PLANS, PLUS_CONTRACT } from '../demo-plans';
import { signUp, sync } from './act';
import { clockOf } from './backdate';
import { recordRequests } from './crowd';
import { leaveNewcomers, PERIODS } from './episodes';
import { signUpWithMishaps } from './mishaps';
import { copyOlderRecords } from './older-records';
import { stageOn } from './stage';
import { troubledSweep } from './troubled-sweep';

const DAYS_SINCE_MISHAPS = 2;
const DAYS_OF_NOTICE = 14;

/** Nobody in it is one of the members to try. */
export async function actOutHistory(sandbox: Sandbox): Promise<void> {
  const [stage, letDaysPass] = [stageOn(sandbox), await clockOf(sandbox)];
  await setTheScene(sandbox);

  await sync();

  const crowd = [...demoCrowd];
  for (const { days, asking, episode } of PERIODS) {
    await letDaysPass(days);
    await recordRequests(sandbox, crowd.splice(0, asking), days);
    await episode?.(stage);
  }
  await Promise.all(castHolders.map((one) => signUp(one)));
  await signUpWithMishaps(stage);
  // The reminder of the invitation that went unanswered.
  await greetNewcomers();
  await letDaysPass(DAYS_SINCE_MISHAPS);

  await db().setting.delete({ where: { key: 'sweepMindbodyReads' } });
  await troubledSweep(stage);
  await copyOlderRecords(stage);
  await sync();

  // Only now, or the year's leavers would all have had their notice to wait for.
  await seedSettings({ graceDays: DAYS_OF_NOTICE });
  stage.abc.cancelMember((await stage.nextHolder()).abcId);
  leaveNewcomers(stage);
  await sync();
}

async function setTheScene({ abc, mindbody }: Sandbox): Promise<void> {
  const idOf = (email: string): string =>
    abc
      .snapshot()
      .clubs.flatMap(({ members }) => members)
      .find(({ personal }) => personal.email === email)?.memberId ?? '';
  for (const member of [...inSampleFiles, ...firstCast]) abc.addMember(member);
  // One sample roster lists key tags.
  abc.updateMember(idOf('morgan.monthly@example.com'), { personal: { barcode: '00123' } });
  for (const { email } of demoCrowd.filter((_, place) => place % 8 === 4))
    abc.updateMember(idOf(email), onTier('Platinum'));

  mindbody.addContract({ Name: PLUS_CONTRACT });
  await seedSettings({
    plans: DEMO_PLANS,
    enrollMode: 'invite',
    abcCallPriceCents: 100,
    mindbodyCallPriceCents: 200,
    // Only the last sweep has anything to find in Mindbody.
    sweepMindbodyReads: 0,
  });
}
