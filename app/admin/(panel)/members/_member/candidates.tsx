'use client';

import { type ReactNode, useState } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Badge } from '@/app/_components/badge';
import { CheckboxField } from '@/app/_components/fields';
import { Notice } from '@/app/_components/notice';
import { PendingButton } from '@/app/_components/pending-button';
import type { Fact } from '@/lib/staff/desk/facts';
import { chooseCandidateAction, newClientAction } from './actions';
import { Panel, Panels } from './panel';
import { useLiveClients } from './use-live-clients';

const NONE = 'none';

type Props = { id: number; inAbc: Fact[]; canAdd: boolean /** Other ways to answer. */; children: ReactNode };

export function Candidates({ id, inAbc, canAdd, children }: Props): ReactNode {
  const {
    clients = [],
    error,
    pending,
    read,
  } = useLiveClients(`/admin/api/members/${id}/candidates`, { atOnce: true });
  const [chosen, setChosen] = useState('');
  const radio = (value: string) =>
    ({
      type: 'radio',
      name: 'candidate',
      id: `candidate-${value}`,
      checked: chosen === value,
      onChange: () => setChosen(value),
    }) as const;

  return (
    <>
      <div role="status" className="empty:hidden">
        {error && (
          <Notice
            tone="warning"
            actions={
              <PendingButton pending={pending} onClick={read}>
                Try again
              </PendingButton>
            }
          >
            {error}
          </Notice>
        )}
        {!error && clients.length === 0 && (
          <p className="text-muted">
            {pending ? 'Reading the clients from Mindbody…' : 'Mindbody has no client to offer now.'}
          </p>
        )}
      </div>
      {clients.length > 0 && (
        <fieldset className="min-w-0 space-y-3">
          <legend className="sr-only">Mindbody client</legend>
          <Panels>
            <Panel isReference title="This member, in ABC" facts={inAbc} />
            {clients.map(({ key, id: clientId, name, facts, holdsContract, isTaken }) => {
              const label = (
                <>
                  {name}, client {clientId}{' '}
                  {holdsContract && <Badge tone="success">Has the membership</Badge>}{' '}
                  {isTaken && <Badge>Another member’s</Badge>}
                </>
              );
              return (
                <Panel
                  key={key}
                  facts={facts}
                  title={<CheckboxField {...radio(key)} label={label} disabled={isTaken} />}
                />
              );
            })}
          </Panels>
          {canAdd && (
            <CheckboxField {...radio(NONE)} label="None of these" hint="They need a client of their own." />
          )}
        </fieldset>
      )}
      <div className="flex flex-wrap gap-2">
        {clients.length > 0 && chosen !== NONE && (
          <ActionButton variant="primary" action={chooseCandidateAction} values={{ id, candidate: chosen }}>
            Use this client
          </ActionButton>
        )}
        {canAdd && (
          <ActionButton
            variant={chosen === NONE ? 'primary' : 'secondary'}
            action={newClientAction}
            values={{ id }}
            confirm={{
              title: 'Add a new Mindbody client?',
              body: 'Do this only if the member is not in Mindbody yet. A client cannot be deleted there.',
            }}
          >
            Add as a new client
          </ActionButton>
        )}
        {children}
      </div>
    </>
  );
}
