import { keyOf, type StoredRecord } from '@/lib/members/directory/records';
import type { Answered } from '@/lib/members/eligibility/due';
import { judge, whyNotActive } from '@/lib/members/eligibility/judge';
import { askEachClub, recordsThatCount } from '@/lib/members/people/ask-abc';
import type { Dossier } from '@/lib/members/people/gather';
import type { Case } from '@/lib/members/people/store-due';
import type { Settings } from '@/lib/platform/settings';
import type { VendorError } from '@/lib/vendors/upstream/errors';
import type { SweepRun } from './items';

/** `unanswered` are the people whose record at `club` itself could not be asked about. */
type Result = { cases: Case[]; unanswered?: { personIds: number[]; error: VendorError } };

/** ABC's answer for all of these people's records: from the lists that the run has read, and by id for those absent from them. */
export async function answersFor(
  run: SweepRun,
  club: string,
  people: Dossier[],
  rules: Settings,
): Promise<Result> {
  const dossiers = people.map((dossier) => ({
    ...dossier,
    records: recordsThatCount(dossier.records, rules),
  }));
  const lists = run.state.lists ?? {};
  const hasFailed = ({ member }: StoredRecord): boolean => lists[member.club]?.failure !== undefined;
  const isFresh = (record: StoredRecord): boolean =>
    record.listed && record.member.club in lists && !hasFailed(record);
  const toAsk = ({ records }: Dossier): StoredRecord[] => {
    // Their old records need not be asked about for ever, while they cannot change the answer.
    const qualifies = records.some(
      (record) => isFresh(record) && judge(record.member, rules).verdict === 'eligible',
    );
    return records.filter(
      (record) => !isFresh(record) && !hasFailed(record) && !(qualifies && whyNotActive(record.member)),
    );
  };

  const wanted = new Map(dossiers.map((dossier) => [dossier.personId, toAsk(dossier)]));
  const { answers, failures } = await askEachClub(
    (at) => ({ runId: run.id, subject: `club ${at}`, bulk: true }),
    [...wanted.values()].flat(),
  );

  const answerFor = (record: StoredRecord): Answered =>
    answers.get(keyOf(record.member)) ?? {
      ...record,
      unasked: hasFailed(record) || (!isFresh(record) && failures.has(record.member.club)),
    };
  const error = failures.get(club);
  const isStuck = ({ personId }: Dossier): boolean =>
    Boolean(error && wanted.get(personId)?.some(({ member }) => member.club === club));
  return {
    cases: dossiers
      .filter((dossier) => !isStuck(dossier))
      .map(({ personId, records }) => ({ personId, records: records.map(answerFor) })),
    unanswered: error && { error, personIds: dossiers.filter(isStuck).map(({ personId }) => personId) },
  };
}
