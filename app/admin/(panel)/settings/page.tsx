import type { Metadata } from 'next';
import { type ReactNode, Suspense } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Card } from '@/app/_components/card';
import { CodeBlock } from '@/app/_components/code-block';
import { PageHeader } from '@/app/_components/page-header';
import { websiteSnippet } from '@/lib/members/intake/snippet';
import { settings } from '@/lib/platform/settings';
import { requireStaff } from '../../guards';
import { sendTestEmailAction } from './actions';
import { Connections } from './connections';
import { ContractCard } from './contract-card';
import { DefaultsCard } from './defaults-card';
import { RecentChanges } from './recent-changes';
import { SectionCard } from './section-card';
import { SectionLinks } from './section-links';
import { SECTIONS } from './sections';

export const metadata: Metadata = { title: 'Settings' };

export default async function SettingsPage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <div className="max-w-3xl space-y-5">
      <PageHeader title="Settings" description="A saved change takes effect at once." />
      <SectionLinks titles={Object.values(SECTIONS).map(({ title }) => title)} />
      <Connections />
      <SectionCard section={SECTIONS.eligibility} current={current} />
      <SectionCard section={SECTIONS.studio} current={current} />
      <Suspense
        fallback={
          <Card>
            <p className="text-muted">Asking Mindbody for its contracts…</p>
          </Card>
        }
      >
        <ContractCard current={current} />
        <DefaultsCard current={current} />
      </Suspense>
      <SectionCard section={SECTIONS.members} current={current} />
      <SectionCard
        section={SECTIONS.alerts}
        current={current}
        actions={<ActionButton action={sendTestEmailAction}>Send a test email</ActionButton>}
      />
      <SectionCard section={SECTIONS.sweeps} current={current} />
      <SectionCard section={SECTIONS.website} current={current}>
        {current.clubs.length > 0 ? (
          <>
            <CodeBlock label="Snippet for your website" text={websiteSnippet(current)} />
            <p className="text-muted">
              It takes on your site’s own look. Paste it again after you change the clubs.
            </p>
          </>
        ) : (
          <p className="text-muted">The snippet appears here once you have added a club.</p>
        )}
      </SectionCard>
      <SectionCard section={SECTIONS.keeping} current={current} />
      <RecentChanges />
    </div>
  );
}
