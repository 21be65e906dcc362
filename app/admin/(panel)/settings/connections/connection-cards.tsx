import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { Card } from '@/app/_components/card';
import { Notice } from '@/app/_components/notice';
import { config, isLocked } from '@/lib/platform/config';
import { CONNECTIONS } from '../../../_connections/connections';
import { saveConnectionAction } from './connection-actions';

export function ConnectionCards(): ReactNode {
  if (config().mode === 'demo') {
    return (
      <Notice title="The demo needs no credentials">
        ABC, Mindbody and mail are stand-ins. For the real ones, run <code>gym-bridge start --live</code>.
      </Notice>
    );
  }
  return Object.entries(CONNECTIONS).map(([name, { title, description, variables, Fields }]) => (
    <Card key={name} title={title} description={description}>
      {variables.every(isLocked) ? (
        <Fields />
      ) : (
        <ActionForm action={saveConnectionAction} values={{ connection: name }} submit="Test and save" reset>
          <Fields />
        </ActionForm>
      )}
    </Card>
  ));
}
