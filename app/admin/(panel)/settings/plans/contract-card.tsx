import type { ReactNode } from 'react';
import { ActionForm } from '@/app/_components/action-form';
import { Card } from '@/app/_components/card';
import { SelectField } from '@/app/_components/fields';
import { Notice } from '@/app/_components/notice';
import { matchContract } from '@/lib/members/reconcile/find-contract';
import type { Settings } from '@/lib/platform/settings';
import { messageOf } from '@/lib/values/errors';
import { formatCents } from '@/lib/values/money';
import { listContracts } from '@/lib/vendors/mindbody/site';
import type { Contract } from '@/lib/vendors/mindbody/types';
import { askMindbody } from '../_parts/ask-mindbody';
import { SectionCard } from '../_parts/section-card';
import { SECTIONS } from '../_parts/sections';
import { isLocked } from '../_parts/setting-field';
import { saveSettingsAction } from '../actions';

const SECTION = SECTIONS.contract;

export async function ContractCard({ current }: { current: Settings }): Promise<ReactNode> {
  const catalogue = await askMindbody(listContracts({}, current.locationId));
  if (!catalogue) {
    return (
      <SectionCard section={SECTION} current={current}>
        <Notice tone="warning">
          Mindbody did not send its list of contracts, so the name cannot be checked now. Test connections
          says why.
        </Notice>
      </SectionCard>
    );
  }

  const { chosen, fault } = currentChoice(catalogue, current.contractName);
  const warning = fault && (
    <Notice tone="danger" title="Nobody can be enrolled">
      {fault}
    </Notice>
  );
  if (isLocked('contractName'))
    return (
      <SectionCard section={SECTION} current={current}>
        {warning}
      </SectionCard>
    );
  return (
    <Card title={SECTION.title} description={SECTION.description}>
      {warning}
      <ActionForm action={saveSettingsAction} submit="Save">
        <SelectField
          key={chosen?.id}
          name="contractName"
          label="Contract"
          hint="Only a free contract can be chosen. Members who are already enrolled keep the one they have."
          defaultValue={chosen?.name ?? ''}
          required
        >
          {!chosen && <option value="">Choose a contract</option>}
          {catalogue
            .toSorted((a, b) => a.priceCents - b.priceCents || a.name.localeCompare(b.name))
            .map(({ id, name, priceCents }) => (
              <option key={id} value={name} disabled={priceCents !== 0}>
                {`${name} (${priceCents === 0 ? 'free' : `up to ${formatCents(priceCents)}`})`}
              </option>
            ))}
        </SelectField>
      </ActionForm>
    </Card>
  );
}

function currentChoice(catalogue: Contract[], name: string): { chosen?: Contract; fault?: string } {
  try {
    const chosen = matchContract(catalogue, name);
    return chosen.priceCents === 0 ? { chosen } : { fault: `“${chosen.name}” is not free in Mindbody.` };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}
