import type { ReactNode } from 'react';
import type { Settings } from '@/lib/platform/settings';
import { AskingMindbody } from '../_parts/asking-mindbody';
import { SectionCard } from '../_parts/section-card';
import { SECTIONS } from '../_parts/sections';
import { ContractCard } from './contract-card';

export function PlansCard({ current }: { current: Settings }): ReactNode {
  return (
    <>
      <SectionCard section={SECTIONS.eligibility} current={current} />
      <AskingMindbody>
        <ContractCard current={current} />
      </AskingMindbody>
    </>
  );
}
