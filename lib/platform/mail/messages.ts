export type DigestLine = { club: string; name: string; reason: string };

export type DigestSection = { heading: string; count: number; lines: DigestLine[] };

export type ReportSection = { heading: string; facts: [label: string, value: string][] };

type ToAdmins =
  | {
      kind: 'attempt_failed';
      who: { name: string | null; email: string; club: string };
      step: string;
      title: string;
      meaning: string;
      remedy: string;
      url: string;
      error: string;
      payload: string;
    }
  | { kind: 'confirmation_failed'; who: { email: string; club: string }; url: string; error: string }
  | { kind: 'outage_began'; vendor: string; cause: 'down' | 'credentials'; error: string; url: string }
  | { kind: 'outage_ended'; vendor: string; url: string }
  | { kind: 'run_digest'; title: string; summary: string; sections: DigestSection[]; url: string }
  | { kind: 'backup_trouble'; title: string; meaning: string; remedy: string; error?: string; url: string }
  | { kind: 'monthly_report'; month: string; summary: string; sections: ReportSection[]; url: string }
  | { kind: 'test' };

type ToStaff =
  | { kind: 'staff_invite'; name: string; invitedBy: string; url: string }
  | { kind: 'staff_password_reset'; name: string; url: string };

export type ToMember =
  | { kind: 'member_enrolled'; firstName: string; lastName: string; email: string; url: string }
  | { kind: 'member_checked'; firstName: string; qualifies: boolean; url: string }
  | {
      kind: 'member_notice';
      firstName: string;
      reason: string;
      endsOn: string;
      lowerPlan: string | null;
      url: string;
    }
  | {
      kind: 'member_invitation';
      firstName: string;
      isReminder: boolean;
      url: string;
      declineUrl: string;
      unsubscribeUrl: string;
    }
  | { kind: 'member_ended'; firstName: string; url: string };

/** Sent even when emails to members are off: without it nobody could enroll. */
type ToConfirm = { kind: 'member_confirm'; url: string; hours: number };

/** Everything that the bridge can mail. Each kind has a template in emails/. */
export type MailMessage = ToAdmins | ToStaff | ToMember | ToConfirm;
