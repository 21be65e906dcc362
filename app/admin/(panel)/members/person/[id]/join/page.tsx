import { Search, SearchX } from 'lucide-react';
import type { Metadata } from 'next';
import Form from 'next/form';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { TextField } from '@/app/_components/fields';
import { PageHeader } from '@/app/_components/page-header';
import { keyOf } from '@/lib/members/directory/records';
import { personPath } from '@/lib/platform/links';
import { fileOfPerson } from '@/lib/staff/desk/member-file';
import { rowId } from '@/lib/staff/runs-api/query';
import { findOtherRecords } from '@/lib/staff/search/gym-members';
import { LONGEST_SEARCH, parseSearch } from '@/lib/staff/search/params';
import { requireStaff } from '../../../../../guards';
import type { SearchParams } from '../../../../_shell/parameters';
import { nameIn } from '../../../_member/names';
import { OtherRecord, OwnRecord, SameButton } from '../../../_member/other-records';
import { Panels } from '../../../_member/panel';

export const metadata: Metadata = { title: 'Join two members' };

type Props = { params: Promise<{ id: string }>; searchParams: Promise<SearchParams> };

export default async function JoinPage({ params, searchParams }: Props): Promise<ReactNode> {
  await requireStaff();
  const id = rowId.safeParse((await params).id).data ?? notFound();
  const file = (await fileOfPerson(id)) ?? notFound();
  const q = parseSearch(await searchParams).search.q ?? file.member?.lastName ?? '';
  const { rows, hasMore } = await findOtherRecords(q, id);

  return (
    <>
      <PageHeader
        back={{ href: personPath(id), label: nameIn(file) }}
        title="Join with another member"
        description="For one person whom ABC has twice, as after a new surname. Joined, they have one client and one membership, and keep it while either gym record qualifies."
      />
      <Form action="" className="flex max-w-xl items-end gap-2">
        <div className="min-w-0 flex-1">
          <TextField
            name="q"
            label="The other member"
            hint="Their name, email, phone or key tag."
            defaultValue={q}
            maxLength={LONGEST_SEARCH}
            autoComplete="off"
          />
        </div>
        <Button type="submit">
          <Search />
          Find
        </Button>
      </Form>
      <Card
        title="Which gym record is theirs too?"
        description={hasMore && 'More match than are shown. Type more to narrow it down.'}
      >
        {rows.length === 0 ? (
          <EmptyState title="Nobody else matches" icon={SearchX} />
        ) : (
          <Panels>
            <OwnRecord file={file} />
            {rows.map((record) => (
              <OtherRecord key={keyOf(record.member)} file={file} record={record}>
                <SameButton who={{ personId: id }} file={file} record={record} />
              </OtherRecord>
            ))}
          </Panels>
        )}
      </Card>
    </>
  );
}
