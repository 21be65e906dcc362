import type { ReactNode } from 'react';
import { Card } from '@/app/_components/card';
import { CodeBlock } from '@/app/_components/code-block';
import { requireStaff } from '@/app/admin/guards';
import { websiteSnippet } from '@/lib/members/intake/snippet';
import { settings } from '@/lib/platform/settings';
import { SectionCard } from '../_parts/section-card';
import { SECTIONS } from '../_parts/sections';
import { metadataOf, SettingsPage } from '../_parts/settings-page';

export const metadata = metadataOf('website');

export default async function WebsitePage(): Promise<ReactNode> {
  await requireStaff('admin');
  const current = await settings();
  return (
    <SettingsPage name="website">
      <Card title="The form" description="It works on any site, and takes on that site’s own look.">
        {current.clubs.length > 0 ? (
          <>
            <CodeBlock label="Snippet for your website" text={websiteSnippet(current)} />
            <p className="text-muted">Paste it again after you change the clubs.</p>
          </>
        ) : (
          <p className="text-muted">The snippet appears here once you have added a club.</p>
        )}
      </Card>
      <SectionCard section={SECTIONS.website} current={current} />
    </SettingsPage>
  );
}
