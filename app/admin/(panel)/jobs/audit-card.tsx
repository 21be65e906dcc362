import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { Pagination } from '@/app/_components/pagination';
import { listAuditTrail } from '@/lib/staff/overview/audit-trail';
import { Row, Rows } from '../_shell/rows';
import { jobsHref, type View } from './view';

const PER_PAGE = 10;

export async function AuditCard({ view }: { view: View }): Promise<ReactNode> {
  const { rows, total } = await listAuditTrail({ page: view.audit, perPage: PER_PAGE });
  return (
    <Card
      flush
      id="audit"
      title="Audit trail"
      description="Who did what, and when. Actions on one member are on that member’s page."
    >
      {total === 0 ? (
        <p className="px-4 py-3 text-muted">Nothing yet.</p>
      ) : (
        <Rows label="Audit trail">
          {rows.map(({ id, actor, message, createdAt }) => (
            <Row
              key={id}
              lead={
                <p className="text-muted">
                  <LocalTime value={createdAt} format="datetime" /> · {actor}
                </p>
              }
            >
              {message}
            </Row>
          ))}
        </Rows>
      )}
      <Pagination
        label="Pages of the audit trail"
        page={view.audit}
        pageSize={PER_PAGE}
        total={total}
        hrefFor={(target) => `${jobsHref(view, { audit: target })}#audit`}
      />
    </Card>
  );
}
