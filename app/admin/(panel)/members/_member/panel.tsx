import type { ReactNode } from 'react';
import { Badge } from '@/app/_components/badge';
import { DefinitionList } from '@/app/_components/definition-list';
import type { Fact } from '@/lib/staff/desk/facts';

type Item = [term: string, value: ReactNode];

/** `more` follows the facts. */
export function Facts({ facts, more = [] }: { facts: Fact[]; more?: Item[] }): ReactNode {
  const items = facts.map(
    ({ label, value, differs }): Item => [
      label,
      <span key={label} className={`whitespace-pre-line wrap-anywhere ${value ? '' : 'text-muted'}`}>
        {value ?? 'None'} {differs && <Badge tone="warning">Differs</Badge>}
      </span>,
    ],
  );
  return <DefinitionList items={[...items, ...more]} />;
}

/** People or clients to be told apart, side by side where there is room. */
export function Panels({ children }: { children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-[repeat(auto-fill,minmax(min(100%,19rem),1fr))] gap-3">{children}</div>
  );
}

type Props = {
  title: ReactNode;
  facts: Fact[];
  /** The one that the others are compared with. */
  isReference?: boolean;
  actions?: ReactNode;
};

export function Panel({ title, facts, isReference, actions }: Props): ReactNode {
  return (
    <div
      className={`flex min-w-0 flex-col gap-3 rounded-lg border p-3 has-checked:border-accent has-checked:ring-1 has-checked:ring-accent ${isReference ? 'border-line bg-canvas' : 'border-line-strong'}`}
    >
      <div className="font-medium">{title}</div>
      <Facts facts={facts} />
      {actions && <div className="mt-auto flex flex-wrap gap-2">{actions}</div>}
    </div>
  );
}
