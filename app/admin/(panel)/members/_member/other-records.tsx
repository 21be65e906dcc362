import Link from 'next/link';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import type { HiddenValues } from '@/app/_components/use-action';
import { keyOf, type StoredRecord } from '@/lib/members/directory/records';
import { gymRecordPath } from '@/lib/platform/links';
import { recordFacts } from '@/lib/staff/desk/facts';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import { joinAction, partAction } from './actions';
import { nameIn, nameOn, recordValues, whoIn } from './names';
import { Panel, Panels } from './panel';

type Props = { file: MemberFile; record: StoredRecord };

/** The gym records that may be this member's too, each with the two answers. */
export function LookAlikes({ file }: { file: MemberFile }): ReactNode {
  if (file.lookAlikes.length === 0) return null;
  const cause = file.attempts[0]?.problemCode;
  const isAsked = cause === 'same_person' || cause === 'two_clients';
  const isShared = cause === 'shared_client';
  return (
    <Card
      title={isShared ? 'The other member' : 'Is this the same person?'}
      description={
        isAsked
          ? 'One person gets one client and one membership. If in doubt, ask the member.'
          : !isShared && 'ABC has another record much like theirs. Nothing waits on the answer for now.'
      }
    >
      <Panels>
        <OwnRecord file={file} />
        {file.lookAlikes.map((record) => (
          <OtherRecord key={keyOf(record.member)} file={file} record={record}>
            <SameButton who={whoIn(file)} file={file} record={record} />
            {!isShared && (
              <ActionButton
                action={partAction}
                values={{ ...whoIn(file), ...recordValues(record.member) }}
                confirm={{
                  title: 'Are they two people?',
                  body: 'Each then qualifies by their own gym record, and gets a client of their own. A client cannot be deleted in Mindbody.',
                }}
              >
                Different people
              </ActionButton>
            )}
          </OtherRecord>
        ))}
      </Panels>
    </Card>
  );
}

export function OwnRecord({ file: { records, member, settings } }: { file: MemberFile }): ReactNode {
  const own = records.find((record) => member && keyOf(record.member) === keyOf(member));
  return own && <Panel isReference title="This member" facts={recordFacts(own, settings)} />;
}

export function OtherRecord({ file, record, children }: Props & { children: ReactNode }): ReactNode {
  const title = (
    <Link href={gymRecordPath(record.member)} prefetch={false} className="link">
      {nameOn(record.member)}
    </Link>
  );
  return (
    <Panel title={title} facts={recordFacts(record, file.settings, file.member ?? {})} actions={children} />
  );
}

export function SameButton({ who, file, record: { member } }: Props & { who: HiddenValues }): ReactNode {
  return (
    <ActionButton
      action={joinAction}
      values={{ ...who, ...recordValues(member) }}
      confirm={{
        title: `Join ${nameIn(file)} and ${nameOn(member)}?`,
        body: 'They become one member, with one client and one membership. You can part them again on their page.',
        submit: 'Join',
      }}
    >
      Same person
    </ActionButton>
  );
}
