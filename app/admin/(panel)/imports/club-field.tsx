import type { ReactNode } from 'react';
import { SelectField } from '@/app/_components/fields';
import type { Club } from '@/lib/platform/settings/fields';

type Props = { clubs: Club[]; label: string; blank: string; defaultValue?: string; required?: boolean };

/** For a file, whose rows may name their own clubs. */
export function FileClubField(props: Pick<Props, 'clubs' | 'defaultValue'>): ReactNode {
  return <ClubField {...props} label="Club, if the file does not say" blank="Each row says its club" />;
}

export function ClubField({ clubs, blank, ...field }: Props): ReactNode {
  return (
    <SelectField name="club" {...field}>
      {clubs.length !== 1 && <option value="">{blank}</option>}
      {clubs.map(({ number, name }) => (
        <option key={number} value={number}>
          {name} ({number})
        </option>
      ))}
    </SelectField>
  );
}
