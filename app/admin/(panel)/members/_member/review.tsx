import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { ActionForm } from '@/app/_components/action-form';
import { Card } from '@/app/_components/card';
import { TextField } from '@/app/_components/fields';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { canAddNewClient, canChooseClient, canSupplyFields } from '@/lib/staff/desk/allowed';
import { contactFacts } from '@/lib/staff/desk/facts';
import { candidateKey, LONGEST_FIELD } from '@/lib/staff/desk/review';
import type { Member } from '@/lib/vendors/abc/member';
import { fieldLabel, isDateField } from '@/lib/vendors/mindbody/new-client';
import { supplyFieldsAction, typedClientAction } from './actions';
import { Candidates } from './candidates';

type Props = { attempt: Attempt; member: Member | null };

export function Review(props: Props): ReactNode {
  if (canSupplyFields(props.attempt)) return <MissingFields {...props} />;
  return canChooseClient(props.attempt) && <ClientChoice {...props} />;
}

function MissingFields({ attempt: { id, problemCode, responsePayload }, member }: Props): ReactNode {
  const isNameTaken = problemCode === 'name_taken';
  const inAbc: Record<string, string | undefined> = {
    FirstName: member?.firstName,
    LastName: member?.lastName,
  };
  return (
    <Card
      title={isNameTaken ? 'Give a name that differs' : 'Fill in what is missing'}
      description={
        isNameTaken
          ? 'Ask the member. A middle name, or Jr, will do. Only Mindbody gets this name.'
          : 'Ask the member. An admin can also set a default for everyone in Settings.'
      }
    >
      <ActionForm action={supplyFieldsAction} values={{ id }} submit="Save and enroll">
        {responsePayload.missing_fields?.map((name) => (
          <TextField
            key={name}
            name={name}
            label={fieldLabel(name)}
            type={isDateField(name) ? 'date' : 'text'}
            defaultValue={inAbc[name]}
            maxLength={LONGEST_FIELD}
            autoComplete="off"
            className="max-w-sm"
            required
          />
        ))}
      </ActionForm>
    </Card>
  );
}

function ClientChoice({ attempt, member }: Props): ReactNode {
  const { id, email, problemCode, responsePayload } = attempt;
  return (
    <Card
      title="Which Mindbody client is this member?"
      description="The client that you choose gets the membership. These are as Mindbody has them now."
    >
      <Candidates
        key={[problemCode, responsePayload.client_candidates?.map(candidateKey)].join()}
        id={id}
        inAbc={contactFacts(member ?? { email })}
        canAdd={canAddNewClient(attempt)}
      >
        <ActionButton
          action={typedClientAction}
          values={{ id }}
          confirm={{
            title: 'Enter their client id',
            body: 'It is on their profile in Mindbody. That client must have this member’s name or email.',
            submit: 'Use this client',
            fields: (
              <TextField
                name="clientId"
                label="Mindbody client id"
                maxLength={LONGEST_FIELD}
                autoComplete="off"
                required
              />
            ),
          }}
        >
          Enter a client id
        </ActionButton>
      </Candidates>
    </Card>
  );
}
