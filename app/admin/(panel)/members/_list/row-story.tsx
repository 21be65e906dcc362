'use client';

import { type ReactNode, useEffect, useState } from 'react';
import { LinkButton } from '@/app/_components/button';
import { Notice } from '@/app/_components/notice';
import { guideFor } from '@/lib/members/problems';
import type { Story } from '@/lib/staff/desk/story';
import { Payloads } from '../_story/payloads';
import { Timeline } from '../_story/timeline';
import type { MemberRow } from './columns';

/** Fetched when the row is opened, so that a page of the list does not carry fifty histories. */
export function RowStory({ row: { id, href, problemCode } }: { row: MemberRow }): ReactNode {
  const [story, setStory] = useState<Story | 'failed'>();
  useEffect(() => {
    const closed = new AbortController();
    fetch(`/admin/api/members/${id}`, { signal: closed.signal })
      .then((response) => (response.ok ? response.json() : 'failed'))
      .then(setStory, () => closed.signal.aborted || setStory('failed'));
    return () => closed.abort();
  }, [id]);

  if (!story) return <p className="py-2 text-muted md:pl-10">Loading…</p>;
  if (story === 'failed')
    return <Notice tone="danger">The history did not load. Reload the page and try again.</Notice>;
  return (
    <div className="grid gap-x-10 gap-y-4 py-2 md:grid-cols-2 md:pl-10">
      <div className="min-w-0">
        <Timeline story={story} />
      </div>
      <div className="min-w-0 space-y-3">
        {problemCode && (
          <Notice tone="warning" title={guideFor(problemCode).title}>
            {story.error ?? guideFor(problemCode).meaning}
          </Notice>
        )}
        <LinkButton href={href} size="sm">
          Open the member’s page
        </LinkButton>
        <Payloads story={story} />
      </div>
    </div>
  );
}
