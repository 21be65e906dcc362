import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { LocalTime } from '@/app/_components/local-time';
import { Pagination } from '@/app/_components/pagination';
import type { MailMessage } from '@/lib/platform/mail/messages';
import { listUnsentMail, type UnsentMail } from '@/lib/staff/overview/unsent-mail';
import { plural } from '@/lib/values/text';
import { Row, Rows } from '../_shell/rows';
import { discardMailAction, resendMailAction } from './actions';
import { jobsHref, type View } from './view';

const PER_PAGE = 10;

const NAMES: Record<MailMessage['kind'], string> = {
  attempt_failed: 'Alert about a member',
  confirmation_failed: 'Alert that a member’s confirmation failed',
  outage_began: 'Alert that an outage began',
  outage_ended: 'Alert that an outage ended',
  run_digest: 'Report of a sweep or import',
  backup_trouble: 'Alert about backups',
  monthly_report: 'Monthly report',
  test: 'Test email',
  staff_invite: 'Invitation to staff',
  staff_password_reset: 'Password reset for staff',
  member_enrolled: 'Welcome to a member',
  member_checked: 'Result of a member’s check',
  member_confirm: 'Link for a member to confirm',
  member_notice: 'Notice that a membership will end',
  member_invitation: 'Invitation to a member',
  member_ended: 'Notice that a membership ended',
};

const discarding = { title: 'Discard this email?', body: 'It will never be sent.', danger: true };

export async function MailCard({ view }: { view: View }): Promise<ReactNode> {
  const { rows, total } = await listUnsentMail({ page: view.mail, perPage: PER_PAGE });
  return (
    <Card
      flush
      id="mail"
      title="Email that could not be sent"
      actions={total > 1 && <ActionButton action={resendMailAction}>Resend all</ActionButton>}
    >
      {total === 0 ? (
        <p className="px-4 py-3 text-muted">None.</p>
      ) : (
        <Rows label="Unsent email">
          {rows.map((mail) => (
            <MailRow key={mail.id} mail={mail} />
          ))}
        </Rows>
      )}
      <Pagination
        label="Pages of email"
        page={view.mail}
        pageSize={PER_PAGE}
        total={total}
        hrefFor={(target) => `${jobsHref(view, { mail: target })}#mail`}
      />
    </Card>
  );
}

function MailRow({ mail }: { mail: UnsentMail }): ReactNode {
  const { id, kind, recipients, tries, lastError, nextTryAt, createdAt } = mail;
  return (
    <Row
      lead={
        <>
          <p className="font-medium">{NAMES[kind as MailMessage['kind']]}</p>
          <p className="text-xs text-muted">
            To {recipients.join(', ') || 'the alert recipients'} · <LocalTime value={createdAt} />
          </p>
        </>
      }
      actions={
        <>
          <ActionButton action={resendMailAction} values={{ mail: id }} size="sm">
            Resend
          </ActionButton>
          <ActionButton action={discardMailAction} values={{ mail: id }} size="sm" confirm={discarding}>
            Discard
          </ActionButton>
        </>
      }
    >
      <p>
        Tried {plural(tries, 'time')};{' '}
        {nextTryAt ? (
          <>
            next try at <LocalTime value={nextTryAt} />.
          </>
        ) : (
          'the bridge has stopped trying.'
        )}
      </p>
      <p className="text-muted">{lastError}</p>
    </Row>
  );
}
