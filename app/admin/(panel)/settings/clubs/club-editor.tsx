import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { ActionForm } from '@/app/_components/action-form';
import { Card } from '@/app/_components/card';
import { TextField } from '@/app/_components/fields';
import type { Settings } from '@/lib/platform/settings';
import type { Club } from '@/lib/platform/settings/fields';
import { isLocked, LockNote } from '../_parts/setting-field';
import { addClubAction, removeClubAction, renameClubAction } from './actions';

export function ClubEditor({ current: { clubs } }: { current: Settings }): ReactNode {
  const locked = isLocked('clubs');
  return (
    <>
      <Card flush title="Your clubs" description={locked && <LockNote setting="clubs" />}>
        {clubs.length === 0 ? (
          <p className="px-4 py-3 text-muted">None yet. The form opens once it has a club.</p>
        ) : (
          <ul aria-label="Clubs" className="divide-y divide-line">
            {clubs.map((club) => (
              <li key={club.number} className="flex items-center gap-2 px-4 py-2.5">
                <div className="min-w-0 flex-1">
                  <p className="font-medium">{club.name}</p>
                  <p className="text-muted">ABC club {club.number}</p>
                </div>
                {!locked && <ClubActions {...club} />}
              </li>
            ))}
          </ul>
        )}
      </Card>
      {!locked && (
        <Card
          title="Add a club"
          description="The bridge first checks that ABC lets it read the club’s members."
        >
          <ActionForm action={addClubAction} submit="Add club" reset>
            <TextField
              name="number"
              label="Club number"
              hint="Its number in ABC, such as 1001."
              inputMode="numeric"
              autoComplete="off"
              className="max-w-32"
              required
            />
            <TextField
              name="name"
              label="Name (optional)"
              hint="As members know it. Leave it blank to take ABC’s name for the club."
              autoComplete="off"
              className="max-w-md"
            />
          </ActionForm>
        </Card>
      )}
    </>
  );
}

function ClubActions({ number, name }: Club): ReactNode {
  return (
    <>
      <ActionButton
        size="sm"
        aria-label={`Rename ${name}`}
        action={renameClubAction}
        values={{ number }}
        confirm={{
          title: `Rename ${name}`,
          fields: (
            <TextField name="name" label="Name" hint="As members know it." defaultValue={name} required />
          ),
        }}
      >
        Rename
      </ActionButton>
      <ActionButton
        size="sm"
        aria-label={`Remove ${name}`}
        action={removeClubAction}
        values={{ number }}
        confirm={{
          title: `Remove ${name}?`,
          body: 'It leaves the form, so its members can no longer ask. Those who hold the free membership keep it for as long as they qualify.',
          danger: true,
        }}
      >
        Remove
      </ActionButton>
    </>
  );
}
