import { submitKnownMember } from '@/lib/members/intake/submit';
import { config } from '@/lib/platform/config';
import { type Db, db } from '@/lib/platform/db';
import type { Lease } from '@/lib/platform/lease';
import type { Settings } from '@/lib/platform/settings';
import { findMembersByIds } from '@/lib/vendors/abc/client';
import type { Member } from '@/lib/vendors/abc/member';
import { askAbc } from '../ask-abc';
import { assessorFor } from '../assess';
import { freshlyHeld, holdMembers } from '../held-members';
import { findItems, type Result, type RosterItem, settleItems } from '../items';
import { type RosterRun, whileRunning } from '../run';

// How far ahead to look for members of the same club, so that a file of mixed clubs still fills each call.
const CALLS_AHEAD = 5;

/** Hands up to `room` members to enrollment, each on a fresh answer from ABC. False if none is left. */
export async function feedMembers(
  run: RosterRun,
  lease: Lease,
  room: number,
  settings: Settings,
): Promise<boolean> {
  const items = await findItems(db(), run.id, 'would_enroll', room);
  const held = await freshlyHeld(run.id, items.map(idOf));
  for (const item of items) {
    const answer = held.find(({ id, club }) => id === idOf(item) && club === item.club);
    if (!answer) {
      await askAgain(run, lease, item.club ?? '');
      break;
    }
    const isRunning = await whileRunning(run, lease, async (tx) => {
      const result = await submit(tx, run, item, answer.member, settings);
      await settleItems(tx, 'would_enroll', [{ id: item.id, ...result }]);
    });
    if (!isRunning) break;
  }
  return items.length > 0;
}

/** An item loses its id when staff erase that person's data. */
function idOf({ abcMemberId }: RosterItem): string {
  return abcMemberId ?? '';
}

async function askAgain(run: RosterRun, lease: Lease, club: string): Promise<void> {
  const { ABC_IDS_PER_CALL } = config();
  const ahead = await findItems(db(), run.id, 'would_enroll', ABC_IDS_PER_CALL * CALLS_AHEAD);
  const items = ahead.filter((item) => item.club === club).slice(0, ABC_IDS_PER_CALL);
  const ids = items.map(idOf);
  const asked = await askAbc(run, `club ${club}`, (caller) =>
    findMembersByIds(caller, club, ids.filter(Boolean)),
  );

  await whileRunning(run, lease, async (tx) => {
    if ('answer' in asked) {
      const byId = new Map(asked.answer.map((member) => [member.id, member]));
      return holdMembers(
        tx,
        run.id,
        ids.map((id) => ({ id, club, member: byId.get(id) ?? null })),
      );
    }
    const id = asked.isWholeClub ? undefined : { in: items.map((item) => item.id) };
    await tx.runItem.updateMany({
      where: { runId: run.id, outcome: 'would_enroll', club, id },
      data: { outcome: 'failed', reason: asked.reason },
    });
  });
}

async function submit(
  tx: Db,
  { state, startedBy }: RosterRun,
  item: RosterItem,
  member: Member | null,
  settings: Settings,
): Promise<Result> {
  if (!member) return { outcome: 'not_found', reason: 'ABC no longer lists them.' };
  const club = item.club ?? '';
  const result = (await assessorFor(tx, [{ club, id: member.id }], settings))(club, member);
  if (result.outcome !== 'would_enroll') return result;
  // Submitting again would replace the phone that they gave, and their wish for an email.
  if (result.isUnderWay) return { ...result, outcome: 'enrolling', reason: null };

  const { by: actor = startedBy, notify = false } = state.started ?? {};
  const submission = { club, email: member.email ?? '', phone: item.data.phone, actor, notify };
  const { answer, attempt } = await submitKnownMember(
    tx,
    { ...submission, source: 'roster' },
    { ...member, club },
    settings,
  );
  return answer === 'mb_client_created'
    ? { outcome: 'already_enrolled', reason: 'They have the membership.', attemptId: attempt?.id }
    : { outcome: 'enrolling', reason: null, attemptId: attempt?.id };
}
