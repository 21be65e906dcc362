import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import type { Settings } from '@/lib/platform/settings';
import type { Step } from '@/lib/staff/setup/steps';
import { takeStepAction } from '../actions';

export type StepProps = { step: Step; current: Settings; hasPassed: boolean };

type Props = { step: Step; submit?: string; children?: ReactNode };

export function StepForm({ step, submit = 'Test and continue', children }: Props): ReactNode {
  return (
    <ActionForm key={step} action={takeStepAction} values={{ step }} submit={submit}>
      {children}
    </ActionForm>
  );
}
