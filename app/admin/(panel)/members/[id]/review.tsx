import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { ActionForm } from '@/app/_components/action-form';
import { Badge } from '@/app/_components/badge';
import { Card } from '@/app/_components/card';
import { CheckboxField, TextField } from '@/app/_components/fields';
import type { Attempt } from '@/lib/members/attempts/attempt';
import { canAddNewClient, canChooseClient, canSupplyFields } from '@/lib/staff/desk/allowed';
import { candidateKey, LONGEST_FIELD } from '@/lib/staff/desk/review';
import { fullName } from '@/lib/vendors/abc/member';
import { fieldLabel, isDateField } from '@/lib/vendors/mindbody/new-client';
import { chooseCandidateAction, newClientAction, supplyFieldsAction, typedClientAction } from './actions';

type Props = { attempt: Attempt };

export const isUnderReview = (attempt: Attempt): boolean =>
  canChooseClient(attempt) || canSupplyFields(attempt);

export function Review({ attempt }: Props): ReactNode {
  if (canSupplyFields(attempt)) return <MissingFields attempt={attempt} />;
  return canChooseClient(attempt) && <ClientChoice attempt={attempt} />;
}

function MissingFields({ attempt: { id, responsePayload } }: Props): ReactNode {
  return (
    <Card
      title="Fill in what is missing"
      description="Ask the member. An admin can also set a default for everyone in Settings."
    >
      <ActionForm action={supplyFieldsAction} values={{ id }} submit="Save and enroll">
        {responsePayload.missing_fields?.map((name) => (
          <TextField
            key={name}
            name={name}
            label={fieldLabel(name)}
            type={isDateField(name) ? 'date' : 'text'}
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

function ClientChoice({ attempt }: Props): ReactNode {
  const values = { id: attempt.id };
  // Once a client is gone, any list is from an earlier review.
  const candidates =
    attempt.problemCode === 'client_gone' ? [] : (attempt.responsePayload.client_candidates ?? []);
  return (
    <Card
      title="Which Mindbody client is this member?"
      description="The client that you choose gets the contract. If in doubt, look them up in Mindbody first."
    >
      {candidates.length > 0 && (
        <div className="border-b border-line pb-4">
          <ActionForm action={chooseCandidateAction} values={values} submit="Use this client">
            <fieldset className="space-y-3">
              <legend className="sr-only">Mindbody client</legend>
              {candidates.map((client, index) => (
                <CheckboxField
                  key={candidateKey(client)}
                  type="radio"
                  name="candidate"
                  id={`candidate-${index}`}
                  value={candidateKey(client)}
                  label={
                    <>
                      {fullName(client)}, client {client.id}{' '}
                      {client.holdsContract && <Badge tone="success">Has the contract</Badge>}
                    </>
                  }
                  hint={client.email || 'No email'}
                  required
                />
              ))}
            </fieldset>
          </ActionForm>
        </div>
      )}
      <div className="flex flex-wrap items-center gap-2">
        {candidates.length > 0 && <p className="mr-1 text-muted max-sm:w-full">Not listed here?</p>}
        <ActionButton
          action={typedClientAction}
          values={values}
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
        {canAddNewClient(attempt) && (
          <ActionButton
            action={newClientAction}
            values={values}
            confirm={{
              title: 'Add a new Mindbody client?',
              body: 'Do this only if the member is not in Mindbody yet. A client cannot be deleted there.',
            }}
          >
            Add as a new client
          </ActionButton>
        )}
      </div>
    </Card>
  );
}
