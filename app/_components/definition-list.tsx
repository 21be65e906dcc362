import { Fragment, type ReactNode } from 'react';

/** Rows whose value is null, undefined, false or empty are left out. */
export function DefinitionList({ items }: { items: [term: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="grid grid-cols-[fit-content(45%)_minmax(0,1fr)] gap-x-6 gap-y-2">
      {items
        .filter(([, value]) => value || value === 0)
        .map(([term, value]) => (
          <Fragment key={term}>
            <dt className="text-muted">{term}</dt>
            <dd>{value}</dd>
          </Fragment>
        ))}
    </dl>
  );
}
