import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { Card } from '@/app/_components/card';
import type { Settings } from '@/lib/platform/settings';
import { saveSettingsAction } from '../actions';
import type { Section } from './sections';
import { isLocked, SettingField } from './setting-field';

type Props = { section: Section; current: Settings; actions?: ReactNode; children?: ReactNode };

export function SectionCard({
  section: { title, description, inputs },
  current,
  actions,
  children,
}: Props): ReactNode {
  const fields = inputs.map((input) => <SettingField key={input.key} input={input} current={current} />);
  return (
    <Card title={title} description={description} actions={actions}>
      {inputs.every(({ key }) => isLocked(key)) ? (
        fields
      ) : (
        <ActionForm action={saveSettingsAction} submit="Save">
          {fields}
        </ActionForm>
      )}
      {children}
    </Card>
  );
}
