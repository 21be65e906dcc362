import { useEffect, useState } from 'react';
import type { LiveClient } from '@/lib/staff/desk/live-clients';

type Answer = { clients?: LiveClient[]; error?: string };

const NO_ANSWER = 'The bridge did not answer. Try again in a moment.';

/** Reads clients from Mindbody. The browser asks, since the page refreshes itself and each call to Mindbody is billed. */
export function useLiveClients(
  url: string,
  { atOnce }: { atOnce: boolean },
): Answer & { pending: boolean; read(): void } {
  const [asked, setAsked] = useState(Number(atOnce));
  const [answer, setAnswer] = useState<Answer & { to: number }>({ to: 0 });
  useEffect(() => {
    if (asked === 0) return;
    const left = new AbortController();
    fetch(url, { signal: left.signal })
      .then((response): Promise<Answer> => response.json())
      .catch(() => ({ error: NO_ANSWER }))
      .then((got) => left.signal.aborted || setAnswer({ ...got, to: asked }));
    return () => left.abort();
  }, [url, asked]);
  const pending = answer.to !== asked;
  return { ...answer, pending, read: () => pending || setAsked(asked + 1) };
}
