import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { EmptyState } from '@/app/_components/empty-state';
import { Folded } from '@/app/_components/folded';
import { LocalTime } from '@/app/_components/local-time';
import { absoluteUrl } from '@/lib/platform/links';
import { LongList } from './long-list';
import type { SandboxState } from './sandbox-state';

export function MailboxCard({ mail }: Pick<SandboxState, 'mail'>): ReactNode {
  const items = mail.map(({ id, to, subject, text, receivedAt }) => (
    <li key={id} className="px-4 py-1.5">
      <Folded
        summary={
          <span className="min-w-0">
            {subject}
            <span className="block font-normal text-muted">
              To {to.join(', ')} · <LocalTime value={receivedAt} />
            </span>
          </span>
        }
      >
        <p className="mb-2 whitespace-pre-wrap rounded-md bg-canvas p-3 wrap-anywhere">
          {withLinks(text.trim())}
        </p>
      </Folded>
    </li>
  ));
  return (
    <Card
      title="In the mailbox"
      description="What the bridge has sent to members and staff, newest first."
      flush
    >
      {mail.length === 0 && <EmptyState title="No email yet">Enroll a member to get one.</EmptyState>}
      <LongList items={items} />
    </Card>
  );
}

/** An email is shown as text, never as markup, and only the bridge's own addresses become links. */
function withLinks(text: string): ReactNode[] {
  return text.split(/(https?:\/\/\S+)/).map((part, place) =>
    part.startsWith(absoluteUrl('/')) ? (
      <a key={place} href={part} className="link">
        {part}
      </a>
    ) : (
      part
    ),
  );
}
