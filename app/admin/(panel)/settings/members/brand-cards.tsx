import type { ReactNode } from 'react';
import { ActionButton } from '@/app/_components/action-button';
import { Branded } from '@/app/_components/branded';
import { LinkButton } from '@/app/_components/button';
import { Card } from '@/app/_components/card';
import { brandOf } from '@/lib/members/brand';
import type { Settings } from '@/lib/platform/settings';
import { SectionCard } from '../_parts/section-card';
import { SECTIONS } from '../_parts/sections';
import { removeLogoAction } from './actions';
import { LogoForm } from './logo-form';

export function BrandCards({ current }: { current: Settings }): ReactNode {
  const brand = brandOf(current);
  const remove = brand.logo && (
    <ActionButton action={removeLogoAction} confirm={{ title: 'Remove the logo?', danger: true }}>
      Remove logo
    </ActionButton>
  );
  return (
    <>
      <Card flush title="How it looks">
        <Branded brand={brand} className="bg-canvas">
          <div className="mx-auto max-w-md space-y-3 p-4 text-center">
            <LinkButton href="/" target="_blank" variant="primary">
              Open the form
            </LinkButton>
            <p className="text-muted">{brand.privacyLine}</p>
          </div>
        </Branded>
      </Card>
      <Card title="Logo" actions={remove}>
        <LogoForm />
      </Card>
      <SectionCard section={SECTIONS.brand} current={current} />
    </>
  );
}
