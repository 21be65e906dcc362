import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { Card } from '@/app/_components/card';
import { TextAreaField } from '@/app/_components/fields';
import { Folded } from '@/app/_components/folded';
import { LONGEST_NOTE } from '@/lib/staff/desk/act-on';
import { historyOf } from '@/lib/staff/desk/history';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import type { Story } from '@/lib/staff/desk/story';
import { Moments } from '../_story/timeline';
import { noteAction } from './actions';

const MOST_SHOWN = 8;

export async function HistoryCard({
  file,
  stories,
}: {
  file: MemberFile;
  stories: Story[];
}): Promise<ReactNode> {
  const [attempt] = file.attempts;
  const moments = await historyOf(file, stories);
  const earlier = moments.slice(MOST_SHOWN);
  return (
    <Card title="History" description={!attempt && 'Their requests ended long ago, and are no longer kept.'}>
      {moments.length > 0 ? (
        <Moments label="History" moments={moments.slice(0, MOST_SHOWN)} />
      ) : (
        <p className="text-muted">Nothing is recorded.</p>
      )}
      {earlier.length > 0 && (
        <Folded summary={`Earlier (${earlier.length})`}>
          <Moments label="Earlier" moments={earlier} />
        </Folded>
      )}
      {attempt && !attempt.responsePayload.erased && (
        <div className="border-t border-line pt-4">
          <ActionForm
            action={noteAction}
            values={{ id: attempt.id }}
            submit="Add note"
            variant="secondary"
            reset
          >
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
  );
}
