import { plansOf, type Rules } from '@/lib/platform/settings/plans';
import type { Member } from '@/lib/vendors/abc/member';
import { type Judgement, judge, whyNotActive } from './judge';

/** `gone`: ABC no longer has it, and `member` is how it last was. `unasked`: its club could not be asked just now. */
export type Answered = { member: Member; gone?: boolean; unasked?: boolean };

/** `member` is the record that decides. */
export type Due = Judgement & { member?: Member };

export const NO_RECORD = 'Their record has no ABC member id to check.';
const GONE = 'ABC no longer lists them. They may have moved club, or been merged.';
const UNASKED = 'They no longer qualify here, but have a record at a club that could not be asked.';

/** A person is due the best plan of any of their records. Failing that, any doubt leaves things as they are. */
export function dueOf(records: Answered[], rules: Rules): Due {
  const plans = plansOf(rules).map(({ name }) => name);
  const judged = records.flatMap((record) => judgeRecord(record, records, rules) ?? []);

  const place = ({ plan = '' }: Due): number => plans.indexOf(plan);
  const [best] = judged
    .filter(({ verdict }) => verdict === 'eligible')
    .toSorted((a, b) => place(a) - place(b));
  if (best) {
    const mayFit = (plan: string): boolean =>
      judged.some(({ verdict, unsurePlans }) => verdict === 'unsure' || unsurePlans?.includes(plan));
    return { ...best, unsurePlans: plans.slice(0, place(best)).filter(mayFit) };
  }
  const isActive = ({ member }: Due): boolean => member !== undefined && !whyNotActive(member);
  return (
    judged.find(({ verdict }) => verdict === 'unsure') ??
    judged.find(isActive) ??
    judged.at(-1) ?? { verdict: 'unsure', reason: records[0] ? GONE : NO_RECORD, member: records[0]?.member }
  );
}

/** Null for a record that no longer says anything. */
function judgeRecord({ member, gone, unasked }: Answered, all: Answered[], rules: Rules): Due | null {
  if (gone) {
    const hasMoved = all.some((other) => !other.gone && other.member.id === member.id);
    return hasMoved || whyNotActive(member) ? null : { verdict: 'unsure', reason: GONE, member };
  }
  const judgement = judge(member, rules);
  // An old answer can keep a contract, and never end one.
  if (unasked && judgement.verdict === 'ineligible') return { verdict: 'unsure', reason: UNASKED, member };
  return { ...judgement, member };
}
