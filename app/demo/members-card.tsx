import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { draftPath } from '@/lib/members/intake/form-draft';
import { clubName, type Settings } from '@/lib/platform/settings';
import type { SandboxState } from './sandbox-state';

const PHONE = '212 555 0142';

export function MembersCard({
  members,
  settings,
}: Pick<SandboxState, 'members'> & { settings: Settings }): ReactNode {
  return (
    <Card
      title="Members to try"
      description="Each name opens the form, filled in. Below it is what will happen when you send it."
      flush
    >
      <ul className="divide-y divide-line">
        {members.map(({ club, email, firstName, lastName, expect }) => (
          <li key={`${club} ${email} ${firstName}`} className="space-y-0.5 px-4 py-2.5">
            <p className="flex flex-wrap gap-x-3">
              <a href={draftPath({ club, email, phone: PHONE, first_name: firstName })} className="link">
                {firstName} {lastName}
              </a>
              <span className="min-w-0 text-muted">
                {email} · {clubName(settings, club)}
              </span>
            </p>
            <p>{expect}</p>
          </li>
        ))}
      </ul>
    </Card>
  );
}
