import { RotateCw, UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { ClubOptions } from '@/app/_components/club-options';
import { SelectField, TextField } from '@/app/_components/fields';
import type { Club } from '@/lib/platform/settings/fields';
import { countRetriable } from '@/lib/staff/desk/retry';
import { MOST_COUNTED } from '@/lib/staff/search/matches';
import type { Search, SearchParams } from '@/lib/staff/search/params';
import { plural } from '@/lib/values/text';
import { enrollAction, retryMatchingAction } from '../actions';

export function EnrollButton({ clubs }: { clubs: Club[] }): ReactNode {
  const fields = (
    <>
      <SelectField name="club" label="Club" required>
        {clubs.length !== 1 && <option value="">Choose a club</option>}
        <ClubOptions clubs={clubs} />
      </SelectField>
      <TextField
        name="email"
        label="Email"
        hint="The one that the gym has in ABC."
        type="email"
        autoComplete="off"
        required
      />
      <TextField name="phone" label="Phone" type="tel" autoComplete="off" required />
      <TextField
        name="first_name"
        label="First name (optional)"
        hint="Needed when relatives share an email."
        autoComplete="off"
      />
    </>
  );
  return (
    <ActionButton
      action={enrollAction}
      variant="primary"
      confirm={{
        title: 'Enroll someone',
        body: 'They are checked with ABC, as if they had filled in the form.',
        submit: 'Check and enroll',
        fields,
      }}
    >
      <UserPlus />
      Enroll someone
    </ActionButton>
  );
}

export async function RetryAllButton({
  search,
  params,
}: {
  search: Search;
  params: SearchParams;
}): Promise<ReactNode> {
  const count = await countRetriable(search);
  if (count === 0) return null;
  const members =
    count > MOST_COUNTED ? `more than ${plural(MOST_COUNTED, 'member')}` : plural(count, 'member');
  return (
    <ActionButton
      action={retryMatchingAction}
      values={params}
      confirm={{
        title: `Retry ${members}?`,
        body: 'That is everyone in this list, on any page, whose request failed or is waiting for another try. It runs in the background, and nothing is bought twice.',
      }}
    >
      <RotateCw />
      Retry all
    </ActionButton>
  );
}
