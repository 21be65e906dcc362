import type { ReactNode } from 'react';
import type { Settings } from '@/lib/platform/settings';
import { readListTimes } from '@/lib/staff/desk/qualification';

/** Says so when finding nobody proves nothing. */
export async function UnreadLists({ settings }: { settings: Settings }): Promise<ReactNode> {
  const read = await readListTimes();
  const unread = settings.clubs.filter(({ number }) => !read.has(number)).map(({ name }) => name);
  return (
    unread.length > 0 &&
    `The members of ${new Intl.ListFormat('en-US').format(unread)} have not been read from ABC yet.`
  );
}
