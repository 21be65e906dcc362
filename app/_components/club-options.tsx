import type { ReactNode } from 'react';
import type { Club } from '@/lib/platform/settings/fields';

export function ClubOptions({ clubs }: { clubs: Club[] }): ReactNode {
  return clubs.map(({ number, name }) => (
    <option key={number} value={number}>
      {name}
    </option>
  ));
}
