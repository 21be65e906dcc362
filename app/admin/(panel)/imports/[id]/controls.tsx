import { Download, Pause, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { LinkButton } from '@/app/_components/button';
import { CheckboxField } from '@/app/_components/fields';
import type { Progress } from '@/lib/runs/roster/progress';
import type { RosterRun } from '@/lib/runs/roster/run';
import { plural } from '@/lib/values/text';
import { cancelAction, discardAction, pauseAction, resumeAction, startAction } from '../actions';

const CANCELLING = {
  title: 'Cancel this import?',
  body: 'Those already enrolled keep their membership, and those under way are finished. Everyone else is skipped.',
  submit: 'Skip the rest',
  danger: true,
};

const DISCARDING = {
  title: 'Discard this preview?',
  body: 'It has changed nothing, and you can make another at any time.',
  submit: 'Discard preview',
};

type Props = { run: RosterRun; progress: Progress; mayEmail: boolean };

export function Controls({ run, progress, mayEmail }: Props): ReactNode {
  const { id, status, state } = run;
  const values = { id };
  const isUnderWay = state.started && (status === 'running' || status === 'paused');
  const starting = {
    title: `Enroll ${plural(progress.left, 'member')}?`,
    body: 'Each is checked with ABC again, and then gets the free contract in Mindbody.',
    fields: (
      <CheckboxField
        name="notify"
        label="Email each member once they are enrolled"
        disabled={!mayEmail}
        hint={`${mayEmail ? '' : 'Emails to members are turned off in Settings. '}Mindbody sends its own email for setting a password either way.`}
      />
    ),
    submit: 'Start enrolling',
  };
  return (
    <>
      {(state.started || status !== 'running') && (
        <LinkButton href={`/admin/api/imports/${id}/results`} download>
          <Download />
          Download CSV
        </LinkButton>
      )}
      {!state.started && (
        <ActionButton action={discardAction} values={values} confirm={DISCARDING}>
          Discard
        </ActionButton>
      )}
      {isUnderWay && (
        <ActionButton action={cancelAction} values={values} confirm={CANCELLING}>
          Cancel import
        </ActionButton>
      )}
      {isUnderWay && (
        <ActionButton
          action={status === 'paused' ? resumeAction : pauseAction}
          values={values}
          variant={status === 'paused' ? 'primary' : 'secondary'}
        >
          {status === 'paused' ? <Play /> : <Pause />}
          {status === 'paused' ? 'Resume' : 'Pause'}
        </ActionButton>
      )}
      {status === 'waiting' && progress.left > 0 && (
        <ActionButton action={startAction} values={values} variant="primary" confirm={starting}>
          <Play />
          Start import
        </ActionButton>
      )}
    </>
  );
}
