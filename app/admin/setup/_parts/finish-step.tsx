import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { CheckboxField } from '@/app/_components/fields';
import { RecoveryKey } from '../../_backups/recovery-key';
import { StepForm, type StepProps } from './step-form';

export function FinishStep({ step }: StepProps): ReactNode {
  return (
    <Card title="Your recovery key">
      <RecoveryKey />
      <StepForm step={step} submit="Go live">
        <CheckboxField
          name="hasKey"
          label="I have put the recovery key somewhere safe, away from this machine"
          required
        />
      </StepForm>
    </Card>
  );
}
