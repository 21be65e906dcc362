import type { Metadata } from 'next';
import { notFound } from 'next/navigation';
import { connection } from 'next/server';
import type { ReactNode } from 'react';
import { AutoRefresh } from '@/app/_components/auto-refresh';
import { LinkButton } from '@/app/_components/button';
import { Notice } from '@/app/_components/notice';
import { PageHeader } from '@/app/_components/page-header';
import { config } from '@/lib/platform/config';
import { settings } from '@/lib/platform/settings';
import { AbcCard } from './abc-card';
import { MailboxCard } from './mailbox-card';
import { MembersCard } from './members-card';
import { MindbodyCard } from './mindbody-card';
import { readSandbox } from './sandbox-state';

export const metadata: Metadata = { title: 'Demo' };

export default async function DemoPage(): Promise<ReactNode> {
  await connection();
  const { SANDBOX_URL } = config();
  if (!SANDBOX_URL) notFound();
  const [state, current] = await Promise.all([readSandbox(SANDBOX_URL), settings()]);

  return (
    <main className="mx-auto w-full max-w-6xl space-y-6 px-4 py-8">
      <PageHeader
        title="Try Gym Bridge"
        description="ABC, Mindbody and mail are stand-ins on this machine. Change a member in ABC, or enroll one, and watch what they receive here. The staff sign-in is printed where you started the bridge."
        actions={
          <>
            <LinkButton href="/admin">Staff panel</LinkButton>
            <LinkButton href="/" variant="primary">
              Member form
            </LinkButton>
          </>
        }
      />
      {state ? (
        <div className="grid items-start gap-6 lg:grid-cols-2">
          <div className="min-w-0 lg:col-span-2">
            <AbcCard cast={state.cast} settings={current} />
          </div>
          <MembersCard members={state.members} settings={current} />
          <div className="min-w-0 space-y-6">
            <MindbodyCard clients={state.clients} clientCount={state.clientCount} />
            <MailboxCard mail={state.mail} />
          </div>
        </div>
      ) : (
        <Notice tone="warning" title="The stand-ins are not answering">
          This page keeps trying. If it lasts, stop the bridge and start it again.
        </Notice>
      )}
      <AutoRefresh seconds={3} />
    </main>
  );
}
