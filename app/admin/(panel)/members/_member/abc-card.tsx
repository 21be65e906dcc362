import { Split } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { keyOf, type StoredRecord } from '@/lib/members/directory/records';
import { recordFacts } from '@/lib/staff/desk/facts';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import { partAction } from './actions';
import { recordValues, whoIn } from './names';
import { Facts } from './panel';

/** Each of their gym records, the one that decides first. */
export function AbcCard({ file }: { file: MemberFile }): ReactNode {
  const { records, member, settings, person } = file;
  const decides = (record: StoredRecord): boolean =>
    member !== null && keyOf(record.member) === keyOf(member);
  const canPart = person && new Set(records.map((record) => record.member.id)).size > 1;
  return (
    <Card title="In ABC">
      {records.length === 0 && <p className="text-muted">No gym record is known for them.</p>}
      {records
        .toSorted((a, b) => Number(decides(b)) - Number(decides(a)))
        .map((record, at) => (
          <section
            key={keyOf(record.member)}
            className={`space-y-3 ${at > 0 ? 'border-t border-line pt-4' : ''}`}
          >
            {records.length > 1 && (
              <h3 className="font-semibold">
                {at === 0 ? 'The gym record that decides' : 'Another gym record'}
              </h3>
            )}
            <Facts
              facts={[
                ...recordFacts(record, settings).filter(({ value, label }) => value || label === 'Email'),
                { label: 'ABC id', value: record.member.id },
              ]}
            />
            {canPart && (
              <ActionButton
                size="sm"
                action={partAction}
                values={{ ...whoIn(file), ...recordValues(record.member) }}
                confirm={{
                  title: 'Part this gym record from them?',
                  body: 'It becomes another member’s, with any request that was made with it. The client and the membership stay here. If the other was enrolled and qualifies, they get their own.',
                  submit: 'Part',
                }}
              >
                <Split />
                Part: this is someone else
              </ActionButton>
            )}
          </section>
        ))}
    </Card>
  );
}
