import { setWritesPaused } from '@/lib/members/writes/pause';
import { BRIDGE } from '@/lib/platform/audit';
import type { Staff } from '@/lib/platform/auth/staff';
import { db } from '@/lib/platform/db';
import { exemptMember } from '@/lib/staff/desk/exemptions';
import { addNote } from '@/lib/staff/desk/follow-up';
import { demoCrowd, type Sandbox } from '@/sandbox';
import { plans } from '@/sandbox/demo/members';
import { mindbodyError } from '@/sandbox/http/replies';
import { DEMO_ADMIN } from '../demo-settings';
import { type Person, signUp, sweep } from './act';
import { backdateMembers, letDaysPass } from './backdate';
import { signUpWithMishaps } from './mishaps';

type Enrolled = { attemptId: number; abcId: string; clientId: string };

const ADMIN: Staff = { id: 'demo', email: DEMO_ADMIN.email, name: 'Admin', role: 'admin' };
const [DOWNTOWN, LAKESIDE] = ['1001', '1002'];

/** How many of the crowd sign up between one sweep and the next. The rest are left for an import to find. */
const SIGN_UPS = [5, 7, 9, 10, 13, 10];
const DAYS_BETWEEN_SWEEPS = 14;
const DAYS_SINCE_LAST_SWEEP = 9;
// One more than a sweep ends without approval.
const HELD = 11;

/** Nobody in it is one of the members to try. */
export async function actOutHistory(sandbox: Sandbox): Promise<void> {
  const crowd = evenlyFromBothClubs();
  const beforeEachPeriod = [undefined, quietSweep, cancellation, exemption, cancellation, troubledSweep];
  for (const [period, count] of SIGN_UPS.entries()) {
    const days = period === SIGN_UPS.length - 1 ? DAYS_SINCE_LAST_SWEEP : DAYS_BETWEEN_SWEEPS;
    await beforeEachPeriod[period]?.(sandbox);
    await letDaysPass(sandbox, days);
    const people = crowd.splice(0, count);
    await spreadOver(sandbox, days, people, await Promise.all(people.map(signUp)));
  }
  const { people, attemptIds } = await signUpWithMishaps(sandbox);
  await spreadOver(sandbox, 3, people, attemptIds);

  // For the next sweep to find.
  for (const { abcId } of (await enrolledAt(DOWNTOWN)).slice(-2)) sandbox.abc.cancelMember(abcId);
}

function evenlyFromBothClubs(): Person[] {
  const at = (club: string): Person[] => demoCrowd.filter((person) => person.club === club);
  return at(LAKESIDE).flatMap((person, place) => [...at(DOWNTOWN).slice(place, place + 1), person]);
}

/** Unevenly, but the same every time. */
async function spreadOver(sandbox: Sandbox, days: number, people: Person[], ids: number[]): Promise<void> {
  const ages = people.map(({ email }, index) => ({
    attemptId: ids[index] ?? 0,
    email,
    days: days * (1 - (index + 0.5) / people.length) ** 1.3,
  }));
  await backdateMembers(sandbox, ages);
}

async function quietSweep(): Promise<void> {
  await sweep(ADMIN.email, true);
  await sweep(BRIDGE);
}

async function cancellation({ abc }: Sandbox): Promise<void> {
  for (const club of [DOWNTOWN, LAKESIDE])
    for (const { abcId } of (await enrolledAt(club)).slice(0, 1)) abc.cancelMember(abcId);
  await sweep(BRIDGE);
}

async function exemption({ abc }: Sandbox): Promise<void> {
  for (const { attemptId, abcId } of (await enrolledAt(DOWNTOWN)).slice(3, 4)) {
    abc.updateMember(abcId, plans.basic);
    await addNote(ADMIN, attemptId, 'Moved to the Basic plan, and asked whether they can keep the studio.');
    await exemptMember(ADMIN, attemptId, 'Teaches the Saturday class.');
  }
  await setWritesPaused(ADMIN, true);
  await setWritesPaused(ADMIN, false);
  await sweep(BRIDGE);
}

/** Leaves a failure that a retry mends, two members to look at, and a hold that is mostly ABC's mistake. */
async function troubledSweep({ abc, faults }: Sandbox): Promise<void> {
  const [leaver, refused, frozen, moved] = (await enrolledAt(DOWNTOWN)).slice(5);
  if (!leaver || !refused || !frozen || !moved) return;
  abc.cancelMember(leaver.abcId);
  abc.cancelMember(refused.abcId);
  abc.updateMember(frozen.abcId, plans.frozen);
  abc.removeMember(moved.abcId);
  const refusal = faults.add({
    vendor: 'mindbody',
    endpoint: 'client/terminatecontract',
    match: (call) => call.body?.ClientId === refused.clientId,
    ...mindbodyError(400, 'ValidationFailed', 'The contract is being edited by another user.'),
  });
  const mispriced = (await enrolledAt(LAKESIDE)).slice(0, HELD);
  const charge = (monthly: string, members: Enrolled[]): void => {
    for (const { abcId } of members)
      abc.updateMember(abcId, {
        agreement: {
          paymentFrequency: 'Monthly',
          term: 'Open',
          membershipType: 'Premier',
          nextDueAmount: monthly,
        },
      });
  };

  charge('39.99', mispriced);
  await sweep(BRIDGE);
  refusal.remove();
  charge('59.99', mispriced.slice(2));
}

function enrolledAt(club: string): Promise<Enrolled[]> {
  return db().$queryRaw<Enrolled[]>`
    SELECT id AS "attemptId", abc_member_id AS "abcId", mindbody_client_id AS "clientId" FROM intake_attempts
    WHERE club = ${club} AND status = 'mb_success' ORDER BY enrolled_at`;
}
