import type { ComponentType, ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import type { Step } from '@/lib/staff/setup/steps';
import { CONNECTIONS, type ConnectionName } from '../../_connections/connections';
import { ClubEditor } from '../../(panel)/settings/clubs/club-editor';
import { Activation } from './activation';
import { ContractStep } from './contract-step';
import { FinishStep } from './finish-step';
import { PlansStep } from './plans-step';
import { StepForm, type StepProps } from './step-form';

type StepPage = { title: string; description: string; Body: ComponentType<StepProps> };

export const STEP_PAGES: Record<Step, StepPage> = {
  address: connectionStep('address'),
  abc: connectionStep('abc'),
  clubs: {
    title: 'Clubs',
    description: 'Members choose their club on the form. ABC must grant access to each one.',
    Body: ({ step, current }) => (
      <>
        <ClubEditor current={current} />
        <StepForm step={step} />
      </>
    ),
  },
  mindbody: connectionStep('mindbody', Activation),
  contract: {
    title: 'Contract',
    description: 'The free membership that the studio has made for your members in Mindbody.',
    Body: ContractStep,
  },
  mail: connectionStep('mail'),
  plans: {
    title: 'Plans',
    description: 'Who qualifies, and for which contract. Save any change before you continue.',
    Body: PlansStep,
  },
  finish: {
    title: 'Go live',
    description: 'The form stays closed, and nobody is enrolled, until you go live.',
    Body: FinishStep,
  },
};

function connectionStep(name: ConnectionName, After?: ComponentType<StepProps>): StepPage {
  const { title, description, Fields } = CONNECTIONS[name];
  const Body = (props: StepProps): ReactNode => (
    <>
      <Card>
        <StepForm step={name}>
          <Fields />
        </StepForm>
      </Card>
      {After && <After {...props} />}
    </>
  );
  return { title, description, Body };
}
