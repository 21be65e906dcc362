import { Upload } from 'lucide-react';
import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { Notice } from '@/app/_components/notice';
import { PageHeader } from '@/app/_components/page-header';
import { Pagination } from '@/app/_components/pagination';
import { settings } from '@/lib/platform/settings';
import type { Club } from '@/lib/platform/settings/fields';
import { listRuns, PAGE_SIZE } from '@/lib/runs/engine/list';
import { requireStaff } from '../../guards';
import { hrefWith, pageFrom, type SearchParams } from '../_shell/parameters';
import { previewClubAction } from './actions';
import { ClubField, FileClubField } from './club-field';
import { ImportList, type ListedImport } from './import-list';
import { PasteForm, UploadForm } from './upload-form';

export const metadata: Metadata = { title: 'Imports' };

export default async function ImportsPage({
  searchParams,
}: {
  searchParams: Promise<SearchParams>;
}): Promise<ReactNode> {
  await requireStaff();
  const page = pageFrom((await searchParams).page);
  const [current, { rows: imports, total }] = await Promise.all([
    settings(),
    listRuns({ kinds: ['roster'] }, { page, perPage: PAGE_SIZE }),
  ]);
  return (
    <>
      <PageHeader
        title="Imports"
        description="Enroll many members at once. ABC decides who qualifies, and you see a preview before anything changes in Mindbody."
      />
      {current.clubs.length > 0 ? (
        <Sources clubs={current.clubs} />
      ) : (
        <Notice tone="warning" title="No clubs are set up yet">
          An admin adds them in Settings.
        </Notice>
      )}
      <Card title="Previews and imports" flush>
        {total === 0 ? (
          <EmptyState title="No imports yet" icon={Upload}>
            Preview a club, a file or a list to begin.
          </EmptyState>
        ) : (
          <ImportList imports={imports as ListedImport[]} settings={current} />
        )}
        <Pagination
          page={page}
          pageSize={PAGE_SIZE}
          total={total}
          hrefFor={(to) => hrefWith('/admin/imports', { page: to })}
        />
      </Card>
      {imports.some(({ status }) => status === 'running') && <AutoRefresh />}
    </>
  );
}

function Sources({ clubs }: { clubs: Club[] }): ReactNode {
  return (
    <div className="grid items-start gap-5 md:grid-cols-2 xl:grid-cols-3">
      <Card title="A whole club" description="Everyone whom ABC lists as active.">
        <ActionForm action={previewClubAction} submit="Preview the club">
          <ClubField clubs={clubs} label="Club" blank="Choose a club" required />
        </ActionForm>
      </Card>
      <Card title="A file" description="A member report from ABC, or any list with emails.">
        <UploadForm>
          <FileClubField clubs={clubs} />
        </UploadForm>
      </Card>
      <Card title="A pasted list" description="Addresses from an email, or rows from a spreadsheet.">
        <PasteForm>
          <ClubField clubs={clubs} label="Their club" blank="Each row says its club" />
        </PasteForm>
      </Card>
    </div>
  );
}
