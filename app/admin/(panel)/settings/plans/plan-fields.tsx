import { type ChangeEvent, type ReactNode, useId } from 'react';
import { type Control, SelectField, TextField } from '@/app/_components/fields';
import type { Club } from '@/lib/platform/settings/fields';
import type { TypeCount } from '@/lib/staff/settings/plans/directory';
import { AMOUNTS, type Draft, fieldName, LABELS } from '@/lib/staff/settings/plans/fields';
import { formatCents } from '@/lib/values/money';
import { Choices } from './choices';

/** What a plan can be made of. There are no `contracts` while Mindbody does not answer. */
export type Offer = { contracts?: { name: string; priceCents: number }[]; types: TypeCount[]; clubs: Club[] };

/** A note for each part that a variable sets. */
export type Locks = Partial<Record<keyof Draft, ReactNode>>;

type Props = {
  place: number;
  draft: Draft;
  isNew?: boolean;
  offer: Offer;
  locks: Locks;
  controls: ReactNode;
  onChange: (change: Partial<Draft>) => void;
};

type Field = Pick<Control<'input'>, 'name' | 'label' | 'hint' | 'disabled'> & {
  value: string;
  onChange: (event: ChangeEvent<HTMLInputElement | HTMLSelectElement>) => void;
};

export function PlanFields({ place, draft, isNew, offer, locks, controls, onChange }: Props): ReactNode {
  const titleId = useId();
  const field = (part: Exclude<keyof Draft, 'types' | 'clubs'>): Field => ({
    name: fieldName(place, part),
    label: LABELS[part],
    hint: locks[part],
    disabled: part in locks,
    value: draft[part],
    onChange: ({ target }) => onChange({ [part]: target.value }),
  });
  return (
    <fieldset aria-labelledby={titleId} className="min-w-0 space-y-4 p-3 sm:p-4">
      <div className="flex items-center justify-between">
        <h3 id={titleId} className="font-semibold text-muted">
          Plan {place + 1}
        </h3>
        {controls}
      </div>
      <div className="grid items-end gap-4 sm:grid-cols-2">
        <TextField {...field('name')} autoFocus={isNew} autoComplete="off" />
        <ContractField field={field('contract')} contracts={offer.contracts} />
      </div>
      <div className="space-y-1">
        <Choices
          label={LABELS.types}
          options={offer.types.map(({ type, count }) => ({
            value: type,
            label: `${type} (${count.toLocaleString('en-US')})`,
          }))}
          chosen={draft.types}
          other={{ name: fieldName(place, 'types'), label: 'Another type, as ABC spells it' }}
          onChange={(types) => onChange({ types })}
        />
        <Choices
          label={LABELS.clubs}
          options={offer.clubs.map(({ number, name }) => ({ value: number, label: name }))}
          chosen={draft.clubs}
          onChange={(clubs) => onChange({ clubs })}
        />
      </div>
      <div className="grid items-end gap-4 sm:grid-cols-3">
        {AMOUNTS.map((amount) => (
          <TextField
            key={amount}
            {...field(amount)}
            inputMode="decimal"
            autoComplete="off"
            className="max-w-32"
          />
        ))}
      </div>
      <p className="text-muted">
        {AMOUNTS.some((amount) => draft[amount].trim())
          ? 'In dollars. A member must pay more than the threshold for their way of paying. If it is blank, nobody who pays that way fits.'
          : 'With no threshold, this plan takes members whatever they pay.'}
      </p>
    </fieldset>
  );
}

function ContractField({ field, contracts }: { field: Field; contracts: Offer['contracts'] }): ReactNode {
  if (!contracts) return <TextField {...field} autoComplete="off" />;
  return (
    <SelectField {...field}>
      {!contracts.some(({ name }) => name === field.value) && (
        <option value={field.value}>{field.value || 'Choose a free contract'}</option>
      )}
      {contracts.map(({ name, priceCents }) => (
        <option key={`${name} ${priceCents}`} value={name} disabled={priceCents !== 0}>
          {`${name} (${priceCents === 0 ? 'free' : `up to ${formatCents(priceCents)}`})`}
        </option>
      ))}
    </SelectField>
  );
}
