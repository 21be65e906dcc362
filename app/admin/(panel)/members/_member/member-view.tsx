import type { ReactNode } from 'react';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { Card } from '@/app/_components/card';
import { Notice } from '@/app/_components/notice';
import { PageHeader } from '@/app/_components/page-header';
import type { Staff } from '@/lib/platform/auth/staff';
import { clubName } from '@/lib/platform/settings';
import { canCorrect, isUnderWay } from '@/lib/staff/desk/allowed';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import type { Story } from '@/lib/staff/desk/story';
import { readToday } from '@/lib/staff/desk/today';
import { listPath } from '../_list/list-path';
import { NoRequestBadge, RulingBadges, StatusBadge } from '../status-badge';
import { AbcCard } from './abc-card';
import { Correction } from './correction';
import { HistoryCard } from './history-card';
import { MindbodyCard } from './mindbody-card';
import { nameIn } from './names';
import { OtherOffers, offersFor } from './offers';
import { LookAlikes } from './other-records';
import { Review } from './review';
import { TechnicalSteps } from './technical-steps';
import { TodayCard } from './today-card';

/** Today first, then what ABC and Mindbody have, then how it came about. */
export async function MemberView({ file, staff }: { file: MemberFile; staff: Staff }): Promise<ReactNode> {
  const { person, attempts, member, settings } = file;
  const [attempt] = attempts;
  const today = await readToday(file);
  const offers = offersFor(file, today, staff.role === 'admin');
  const erased = attempt?.responsePayload.erased;
  const isBusy = today.stories.some(changesSoon) || attempts.some(isUnderWay);
  const [name, email, club] = [nameIn(file), member?.email ?? attempt?.email, member?.club ?? attempt?.club];

  return (
    <>
      <AutoRefresh seconds={isBusy ? 2 : 15} />
      <PageHeader
        back={{ href: listPath({}), label: 'Members' }}
        title={name}
        badge={
          <>
            {attempt ? (
              <StatusBadge
                status={attempt.status}
                problemCode={attempt.problemCode}
                erased={erased}
                closedUnanswered={attempt.responsePayload.closed_unanswered}
              />
            ) : (
              <NoRequestBadge person={person} />
            )}
            <RulingBadges
              noticeEndsOn={person?.noticeEndsOn}
              blocked={Boolean(person?.block)}
              exempt={Boolean(person?.exemption)}
            />
          </>
        }
        description={[!erased && email !== name && email, club && clubName(settings, club)]
          .filter(Boolean)
          .join(' · ')}
      />
      {erased ? (
        <Notice tone="neutral">This person’s data was erased. Only the dates and steps remain.</Notice>
      ) : (
        <>
          <TodayCard file={file} today={today} offers={offers} />
          {attempt && canCorrect(attempt) && <Correction attempt={attempt} settings={settings} />}
          {attempt && <Review attempt={attempt} member={member} />}
          <LookAlikes file={file} />
          {(person || member) && (
            <div className="grid gap-5 md:grid-cols-2">
              <AbcCard file={file} />
              <MindbodyCard file={file} today={today} />
            </div>
          )}
        </>
      )}
      {(attempt || person) && (
        <div className="grid items-start gap-5 md:grid-cols-[minmax(0,1fr)_18rem]">
          <div className="md:col-2">
            {!erased && <OtherOffers file={file} offers={offers} step={today.nextStep} />}
          </div>
          <div className="min-w-0 space-y-5 md:col-1 md:row-1">
            <HistoryCard file={file} stories={today.stories} />
            {attempt && (
              <Card title="Technical details" description="For passing on to ABC’s or Mindbody’s support.">
                <TechnicalSteps file={file} stories={today.stories} />
              </Card>
            )}
          </div>
        </div>
      )}
    </>
  );
}

function changesSoon({ upcoming }: Story): boolean {
  return upcoming.some(({ at }) => at === null || Date.parse(at) < Date.now() + 15_000);
}
