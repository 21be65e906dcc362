import Link from 'next/link';
import type { ReactNode } from 'react';
import { memberPath } from '@/lib/platform/links';

type Member = { attemptId: number | null; name: string | null; email: string | null };

export function nameOf({ name, email }: Member): string {
  return name || email || 'Erased member';
}

/** Plain text once the member's record has been pruned. */
export function MemberLink({ member, club }: { member: Member; club?: string }): ReactNode {
  return (
    <div className="min-w-0">
      {member.attemptId === null ? (
        <span className="font-medium">{nameOf(member)}</span>
      ) : (
        <Link className="link" prefetch={false} href={memberPath(member.attemptId)}>
          {nameOf(member)}
        </Link>
      )}
      <p className="text-xs text-muted">{[club, member.name && member.email].filter(Boolean).join(' · ')}</p>
    </div>
  );
}
