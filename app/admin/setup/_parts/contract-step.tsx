import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { SelectField, TextField } from '@/app/_components/fields';
import { Notice } from '@/app/_components/notice';
import { onTrial } from '@/lib/platform/config';
import { DEFAULT_OF } from '@/lib/staff/setup/choices';
import { fieldLabel, fieldsAbcNeverHas, isDateField } from '@/lib/vendors/mindbody/new-client';
import { listContracts, listRequiredFields } from '@/lib/vendors/mindbody/site';
import { askMindbody } from '../../(panel)/settings/_parts/ask-mindbody';
import { SECTIONS } from '../../(panel)/settings/_parts/sections';
import { isLocked, SettingField } from '../../(panel)/settings/_parts/setting-field';
import { StepForm, type StepProps } from './step-form';

export async function ContractStep({ step, current }: StepProps): Promise<ReactNode> {
  // On trial, so that the lists are fresh: the studio may be making the contract at this moment.
  const [catalogue, required] = await onTrial({}, () =>
    Promise.all([askMindbody(listContracts({}, current.locationId)), askMindbody(listRequiredFields({}))]),
  );
  const free = catalogue?.filter(({ priceCents }) => priceCents === 0).map(({ name }) => name);
  return (
    <Card>
      <StepForm step={step}>
        {SECTIONS.studio.inputs.map((input) => (
          <SettingField key={input.key} input={input} current={current} />
        ))}
        {current.plans.length > 0 ? (
          <p className="text-muted">Each of your plans names its own contract.</p>
        ) : !free || isLocked('contractName') ? (
          <SettingField input={{ key: 'contractName', hint: 'Its name in Mindbody.' }} current={current} />
        ) : (
          <ContractChoice names={free} chosen={current.contractName} />
        )}
        {fieldsAbcNeverHas(required ?? []).map((name) => (
          <TextField
            key={name}
            name={DEFAULT_OF + name}
            label={fieldLabel(name)}
            hint="The studio requires this and ABC never has it, so every new client gets what you enter here."
            type={isDateField(name) ? 'date' : 'text'}
            defaultValue={current.fieldDefaults[name]}
            disabled={isLocked('fieldDefaults')}
          />
        ))}
      </StepForm>
    </Card>
  );
}

function ContractChoice({ names, chosen }: { names: string[]; chosen: string }): ReactNode {
  if (names.length === 0) {
    return (
      <Notice tone="warning" title="This location sells no free contract">
        Ask the studio to make one that costs $0, then reload this page. Or try another location.
      </Notice>
    );
  }
  return (
    <SelectField
      key={names.join()}
      name="contractName"
      label="Contract"
      hint="Only free contracts are listed."
      defaultValue={chosen}
    >
      <option value="">Choose a contract</option>
      {[...new Set(names)].toSorted().map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
    </SelectField>
  );
}
