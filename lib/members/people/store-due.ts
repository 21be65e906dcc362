import { isAnyOf } from '@/lib/members/directory/records';
import { type Answered, type Due, dueOf } from '@/lib/members/eligibility/due';
import { whyNotActive } from '@/lib/members/eligibility/judge';
import type { Db } from '@/lib/platform/db';
import { jsonb } from '@/lib/platform/db/sql';
import type { Rules } from '@/lib/platform/settings/plans';

export type Case = { personId: number; records: Answered[] };

/**
 * Works out and stores what each person is due, from answers that ABC gave after `asOf` (now, if left out).
 * A later answer that they qualify is left standing. Notice of a move down lapses once they do not qualify at all, since
 * an ending needs its own. Call under `lockPeople`.
 */
export async function storeDue(tx: Db, cases: Case[], rules: Rules, asOf?: Date): Promise<Due[]> {
  const dues = cases.map(({ records }) => dueOf(records, rules));
  const rows = dues.map(({ verdict, reason, plan, unsurePlans = [], member }, at) => ({
    ...{ id: cases[at]?.personId, verdict, reason, plan, unsure_plans: unsurePlans },
    ...{ club: member?.club, abc_member_id: member?.id },
  }));
  await tx.$executeRaw`
    UPDATE people SET verdict = due.verdict, reason = due.reason, plan = due.plan, unsure_plans = due.unsure_plans,
      club = due.club, abc_member_id = due.abc_member_id, judged_at = coalesce(${asOf ?? null}::timestamptz, clock_timestamp()),
      notice_ends_on = CASE WHEN people.verdict = 'eligible' AND due.verdict <> 'eligible' THEN NULL ELSE notice_ends_on END
    FROM jsonb_to_recordset(${jsonb(rows)})
      AS due (id int, verdict text, reason text, plan text, unsure_plans text[], club text, abc_member_id text)
    WHERE people.id = due.id AND people.id = ANY(${cases.map(({ personId }) => personId)}::int[])
      AND (people.verdict = 'eligible' AND judged_at > ${asOf ?? null}::timestamptz) IS NOT TRUE`;

  // A record that vanished while another qualifies was merged or replaced, and must not raise a doubt for ever.
  const replaced = cases
    .filter((_, at) => dues[at]?.verdict === 'eligible')
    .flatMap(({ records }) => records.filter(({ gone, member }) => gone && !whyNotActive(member)));
  if (replaced.length > 0)
    await tx.$executeRaw`
      UPDATE abc_records SET member = member || '{"isActive": false}' WHERE gone AND ${isAnyOf(replaced.map(({ member }) => member))}`;
  return dues;
}
