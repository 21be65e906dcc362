import { createElement } from 'react';
import { render, toPlainText } from 'react-email';
import { brandOf } from '@/lib/members/brand';
import type { RenderedMail } from '@/lib/platform/mail/deliver';
import type { MailMessage } from '@/lib/platform/mail/messages';
import type { Settings } from '@/lib/platform/settings';
import { shorten } from '@/lib/values/text';
import { attemptFailed, confirmationFailed, outageBegan, outageEnded, runDigest, testMail } from './admin';
import { backupTrouble } from './backups';
import { BrandContext } from './brand';
import {
  memberChecked,
  memberConfirm,
  memberEnded,
  memberEnrolled,
  memberInvitation,
  memberNotice,
} from './member';
import type { Template } from './parts';
import { monthlyReport } from './report';
import { staffInvite, staffPasswordReset } from './staff';

const LONGEST_SUBJECT = 150;

const TEMPLATES: { [Kind in MailMessage['kind']]: Template<Kind> } = {
  attempt_failed: attemptFailed,
  confirmation_failed: confirmationFailed,
  outage_began: outageBegan,
  outage_ended: outageEnded,
  run_digest: runDigest,
  backup_trouble: backupTrouble,
  monthly_report: monthlyReport,
  test: testMail,
  staff_invite: staffInvite,
  staff_password_reset: staffPasswordReset,
  member_confirm: memberConfirm,
  member_enrolled: memberEnrolled,
  member_checked: memberChecked,
  member_notice: memberNotice,
  member_invitation: memberInvitation,
  member_ended: memberEnded,
};

export async function renderMail(message: MailMessage, settings: Settings): Promise<RenderedMail> {
  const { subject, body, headers } = (TEMPLATES[message.kind] as Template<MailMessage['kind']>)(
    message,
    settings,
  );
  const brand = message.kind.startsWith('member_') ? brandOf(settings) : null;
  const html = await render(createElement(BrandContext, { value: brand }, body));
  return {
    subject: shorten(subject.replace(/\p{Cc}+/gu, ' '), LONGEST_SUBJECT),
    html,
    text: toPlainText(html),
    headers,
  };
}
