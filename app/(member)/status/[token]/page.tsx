import { Check, Info, LoaderCircle, UserRound } from 'lucide-react';
import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import type { ReactNode } from 'react';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { TONES } from '@/app/_components/badge';
import { LinkButton } from '@/app/_components/button';
import { NarrowPage } from '@/app/_components/narrow-page';
import { findAttemptByStatusToken } from '@/lib/members/attempts/attempt';
import { statusPath } from '@/lib/platform/links';
import { settings } from '@/lib/platform/settings';
import { NextSteps } from '../../_parts/next-steps';
import { PrivacyLine } from '../../_parts/privacy-line';
import { Unavailable, unlessDown } from '../../_parts/unavailable';
import { storyOf } from './story';

export const metadata: Metadata = { title: 'Your free membership', robots: { index: false, follow: false } };

const MARKS = {
  working: { Icon: LoaderCircle, look: `${TONES.info} motion-safe:animate-spin` },
  done: { Icon: Check, look: TONES.success },
  with_staff: { Icon: UserRound, look: TONES.warning },
  declined: { Icon: Info, look: TONES.neutral },
};

// Most requests end within seconds. One that has not is waiting out an outage.
const FRESH_MS = 60_000;
const SECONDS = { fresh: 2, waiting: 15 };

export default async function StatusPage({
  params,
}: {
  params: Promise<{ token: string }>;
}): Promise<ReactNode> {
  const { token } = await params;
  const read = await unlessDown(Promise.all([findAttemptByStatusToken(token), settings()]));
  if (!read) {
    return (
      <>
        <Unavailable retry={statusPath(token)}>
          We cannot show your request just now. Nothing is lost, and this page will try again by itself.
        </Unavailable>
        <Follow seconds={SECONDS.waiting} />
      </>
    );
  }
  const [attempt, current] = read;
  if (!attempt) notFound();

  const { state, title, summary, steps, again } = storyOf(attempt, current);
  const { Icon, look } = MARKS[state];
  const isFresh = Date.now() - attempt.updatedAt.getTime() < FRESH_MS;
  return (
    <div aria-live="polite">
      <NarrowPage
        above={<Icon className={`mx-auto size-14 rounded-full border p-3.5 ${look}`} />}
        title={title}
        description={summary}
        below={current.contactLine}
      >
        <NextSteps steps={steps} />
        {again && (
          <LinkButton href="/" size="lg" className="w-full">
            {again}
          </LinkButton>
        )}
        {state === 'done' && current.bookingUrl && (
          <LinkButton href={current.bookingUrl} variant="primary" size="lg" className="w-full">
            Book a class
          </LinkButton>
        )}
        <PrivacyLine current={current} />
      </NarrowPage>
      {state === 'working' && <Follow seconds={isFresh ? SECONDS.fresh : SECONDS.waiting} />}
      {state === 'with_staff' && <AutoRefresh seconds={SECONDS.waiting} />}
    </div>
  );
}

function Follow({ seconds }: { seconds: number }): ReactNode {
  return (
    <>
      <AutoRefresh seconds={seconds} />
      <noscript>
        {/* A whole reload interrupts the reader, so it comes less often. */}
        <meta httpEquiv="refresh" content={String(2 * seconds)} />
      </noscript>
    </>
  );
}
