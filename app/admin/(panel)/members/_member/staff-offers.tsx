import { BadgeCheck, KeyRound, RefreshCw, RotateCw, ShieldCheck, UserPlus } from 'lucide-react';
import { ENDED } from '@/lib/members/attempts/status';
import { canApprove, canDismiss, isEnrolled } from '@/lib/staff/desk/allowed';
import { approvalExempts } from '@/lib/staff/desk/exemptions';
import type { MemberFile } from '@/lib/staff/desk/member-file';
import { isDueToday } from '@/lib/staff/desk/standing';
import type { Today } from '@/lib/staff/desk/today';
import { enrollGymMemberAction } from '../actions';
import {
  approveAction,
  dismissAction,
  exemptAction,
  resendPasswordAction,
  retryAction,
  updateClientAction,
} from './actions';
import { nameIn, recordValues } from './names';
import type { Offers } from './offers';
import { ReasonField } from './reason-field';

export function staffOffers(file: MemberFile, { isEnding, outdated }: Today): Offers {
  const { person, attempts, member } = file;
  const [attempt] = attempts;
  const who = nameIn(file);
  const enroll = member && {
    label: isDueToday(file) ? 'Enroll' : 'Check and enroll',
    icon: <UserPlus />,
    action: enrollGymMemberAction,
    values: recordValues(member),
  };
  if (!attempt) return { enroll };

  const values = { id: attempt.id };
  const enrolled = !isEnding && attempts.find(isEnrolled);
  const ofEnrolled = enrolled && { values: { id: enrolled.id } };
  return {
    enroll,
    retry: { label: 'Retry now', icon: <RotateCw />, action: retryAction, values },
    dismiss: canDismiss(attempt) && {
      label: 'Mark as dealt with',
      action: dismissAction,
      values,
      confirm: {
        title: 'Mark this as dealt with?',
        body: isEnrolled(attempt)
          ? 'Nothing changes in Mindbody, and they leave the list of what needs attention.'
          : 'They are not enrolled, and leave the list of what needs attention. You can still try again later.',
      },
    },
    checkAbc: ENDED.includes(attempt.status) && {
      label: 'Check with ABC again',
      icon: <RotateCw />,
      action: retryAction,
      values,
      confirm:
        attempt.status === 'terminated' && !person?.block
          ? { title: `Check ${who} again?`, body: 'If they qualify, they get a new membership.' }
          : undefined,
    },
    approve: canApprove(attempt) &&
      !person?.block && {
        label: 'Approve anyway',
        icon: <BadgeCheck />,
        action: approveAction,
        values,
        confirm: {
          title: `Approve ${who}?`,
          body: approvalExempts(attempt)
            ? 'They are enrolled now, and exempted so that sweeps do not end the membership.'
            : 'They are enrolled now. Sweeps check them like anyone else.',
          submit: 'Approve and enroll',
          fields: <ReasonField />,
        },
      },
    update: outdated.length > 0 &&
      ofEnrolled && {
        ...ofEnrolled,
        label: 'Update Mindbody',
        icon: <RefreshCw />,
        action: updateClientAction,
      },
    resendPassword: ofEnrolled && {
      ...ofEnrolled,
      label: 'Resend password email',
      icon: <KeyRound />,
      action: resendPasswordAction,
    },
    checkMindbody: enrolled &&
      !enrolled.problemCode && {
        ...ofEnrolled,
        label: 'Check Mindbody again',
        icon: <RotateCw />,
        action: retryAction,
      },
    exempt: ofEnrolled &&
      !person?.exemption && {
        ...ofEnrolled,
        label: 'Exempt from sweeps',
        icon: <ShieldCheck />,
        action: exemptAction,
        confirm: {
          title: `Exempt ${who}?`,
          body: 'They keep the membership whatever ABC says, until an admin removes the exemption.',
          submit: 'Exempt',
          fields: <ReasonField />,
        },
      },
  };
}
