import { BadgeCheck, CircleOff, Eraser, KeyRound, RotateCw, ShieldCheck, ShieldOff } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { TextAreaField } from '@/app/_components/fields';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { ENDED } from '@/lib/members/attempts/status';
import { LONGEST_NOTE } from '@/lib/staff/desk/act-on';
import { canApprove, canEnd, canErase, isEnrolled } from '@/lib/staff/desk/allowed';
import { approvalExempts } from '@/lib/staff/desk/exemptions';
import {
  approveAction,
  endAction,
  eraseAction,
  exemptAction,
  removeExemptionAction,
  resendPasswordAction,
  retryAction,
} from './actions';

type Offer = Pick<ComponentProps<typeof ActionButton>, 'action' | 'confirm'> & {
  when: boolean;
  label: string;
  icon: ReactNode;
};

type Props = { attempt: Attempt; admin: boolean; ending: boolean };

const reason = <TextAreaField name="reason" label="Reason" maxLength={LONGEST_NOTE} required />;

/** The actions that are not the remedy for a problem. */
export function MemberActions(props: Props): ReactNode {
  const offered = offersFor(props).filter(({ when }) => when);
  if (offered.length === 0) return null;
  return (
    <Card title="Actions">
      <div className="grid gap-2">
        {offered.map(({ label, icon, action, confirm }) => (
          <ActionButton
            key={label}
            action={action}
            values={{ id: props.attempt.id }}
            confirm={confirm}
            className={`justify-start ${confirm?.danger ? 'text-danger!' : ''}`}
          >
            {icon}
            {label}
          </ActionButton>
        ))}
      </div>
    </Card>
  );
}

function offersFor({ attempt, admin, ending }: Props): Offer[] {
  const who = attempt.memberName || attempt.email;
  const enrolled = isEnrolled(attempt) && !ending;
  const exempted = Boolean(attempt.responsePayload.exemption);
  return [
    {
      when: ENDED.includes(attempt.status),
      label: 'Check with ABC again',
      icon: <RotateCw />,
      action: retryAction,
      confirm:
        attempt.status === 'terminated'
          ? { title: `Check ${who} again?`, body: 'If they qualify, they get a new contract.' }
          : undefined,
    },
    {
      when: canApprove(attempt),
      label: 'Approve anyway',
      icon: <BadgeCheck />,
      action: approveAction,
      confirm: {
        title: `Approve ${who}?`,
        body: approvalExempts(attempt)
          ? 'They are enrolled now, and exempted so that sweeps do not end the membership.'
          : 'They are enrolled now. Sweeps check them like anyone else.',
        submit: 'Approve and enroll',
        fields: reason,
      },
    },
    {
      when: enrolled && attempt.problemCode !== 'password_reset_failed',
      label: 'Resend password email',
      icon: <KeyRound />,
      action: resendPasswordAction,
    },
    {
      when: enrolled && !attempt.problemCode,
      label: 'Check Mindbody again',
      icon: <RotateCw />,
      action: retryAction,
    },
    {
      when: enrolled && !exempted,
      label: 'Exempt from sweeps',
      icon: <ShieldCheck />,
      action: exemptAction,
      confirm: {
        title: `Exempt ${who}?`,
        body: 'They keep the membership whatever ABC says, until an admin removes the exemption.',
        submit: 'Exempt',
        fields: reason,
      },
    },
    {
      when: admin && exempted,
      label: 'Remove exemption',
      icon: <ShieldOff />,
      action: removeExemptionAction,
      confirm: {
        title: 'Remove the exemption?',
        body: 'If they do not qualify, the next sweep ends their membership.',
      },
    },
    {
      when: admin && canEnd(attempt) && !ending,
      label: 'End membership',
      icon: <CircleOff />,
      action: endAction,
      confirm: {
        title: `End the membership of ${who}?`,
        body: 'Their free contract in Mindbody ends today, for every club that they joined through. This cannot be undone, but they can enroll again while they qualify.',
        danger: true,
      },
    },
    {
      when: admin && canErase(attempt),
      label: 'Erase personal data',
      icon: <Eraser />,
      action: eraseAction,
      confirm: {
        title: `Erase the personal data of ${who}?`,
        body: 'Their name, contact details, ids and notes are removed from the bridge for good, at every club. The ledger keeps its counts. ABC and Mindbody keep their own records.',
        danger: true,
      },
    },
  ];
}
