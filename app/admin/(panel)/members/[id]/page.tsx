import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { Card } from '@/app/_components/card';
import { TextAreaField } from '@/app/_components/fields';
import { Notice } from '@/app/_components/notice';
import { PageHeader } from '@/app/_components/page-header';
import { findAttempt } from '@/lib/members/attempts/attempt';
import { clubName, settings } from '@/lib/platform/settings';
import { LONGEST_NOTE } from '@/lib/staff/desk/act-on';
import { isUnderWay } from '@/lib/staff/desk/allowed';
import { type Story, storyOf } from '@/lib/staff/desk/story';
import { parseAttemptId } from '@/lib/staff/search/params';
import { requireStaff } from '../../../guards';
import { listPath } from '../_list/list-path';
import { Payloads } from '../_story/payloads';
import { Timeline } from '../_story/timeline';
import { StatusBadge } from '../status-badge';
import { noteAction } from './actions';
import { Details } from './details';
import { MemberActions } from './member-actions';
import { Review } from './review';
import { Situation } from './situation';
import { VendorCalls } from './vendor-calls';

// Not their name, which would stay in the browser's history after an erasure.
export const metadata: Metadata = { title: 'Member' };

export default async function MemberPage({
  params,
}: {
  params: Promise<{ id: string }>;
}): Promise<ReactNode> {
  const staff = await requireStaff();
  const id = parseAttemptId((await params).id) ?? notFound();
  const attempt = (await findAttempt(id)) ?? notFound();
  const [story, current] = await Promise.all([storyOf(attempt), settings()]);
  const { erased } = attempt.responsePayload;
  const name = attempt.memberName || attempt.requestPayload.first_name;
  const club = clubName(current, attempt.club);

  return (
    <>
      <AutoRefresh seconds={changesSoon(story) || isUnderWay(attempt) ? 2 : 15} />
      <PageHeader
        back={{ href: listPath({}), label: 'Members' }}
        title={erased ? 'Erased member' : name || attempt.email}
        badge={<StatusBadge status={attempt.status} problemCode={attempt.problemCode} erased={erased} />}
        description={name ? `${attempt.email} · ${club}` : club}
      />
      {erased ? (
        <Notice tone="neutral">This person’s data was erased. Only the dates and steps remain.</Notice>
      ) : (
        <Situation attempt={attempt} story={story} />
      )}
      <Review attempt={attempt} />
      <div className="grid items-start gap-5 md:grid-cols-[minmax(0,1fr)_20rem] md:grid-rows-[auto_1fr]">
        <div className="min-w-0 space-y-5 md:col-2 md:row-[1/3]">
          <Details attempt={attempt} settings={current} />
          {!erased && (
            <MemberActions attempt={attempt} admin={staff.role === 'admin'} ending={story.isEnding} />
          )}
        </div>
        <Card title="Timeline" className="md:col-1 md:row-1">
          <Timeline story={story} />
          {!erased && (
            <div className="border-t border-line pt-4">
              <ActionForm action={noteAction} values={{ id }} submit="Add note" variant="secondary" reset>
                <TextAreaField
                  name="note"
                  label="Note"
                  hint="Only staff see notes."
                  rows={2}
                  maxLength={LONGEST_NOTE}
                  required
                />
              </ActionForm>
            </div>
          )}
        </Card>
        <Card title="Technical details" description="For passing on to ABC’s or Mindbody’s support.">
          <Payloads story={story} />
          <VendorCalls attemptId={id} />
        </Card>
      </div>
    </>
  );
}

function changesSoon({ upcoming }: Story): boolean {
  return upcoming.some(({ at }) => at === null || Date.parse(at) < Date.now() + 15_000);
}
