import type { Metadata } from 'next';
import { redirect } from 'next/navigation';
import type { ReactNode } from 'react';
import { PageHeader } from '@/app/_components/page-header';
import { settings } from '@/lib/platform/settings';
import { isOpen, isStep, SETUP_PATH, STEPS } from '@/lib/staff/setup/steps';
import { requireSetup } from '../_parts/require-setup';
import { StepList } from '../_parts/step-list';
import { STEP_PAGES } from '../_parts/step-pages';

type Props = { params: Promise<{ step: string }> };

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { step } = await params;
  return isStep(step) ? { title: `Set-up: ${STEP_PAGES[step].title}` } : {};
}

export default async function StepPage({ params }: Props): Promise<ReactNode> {
  const { passed } = await requireSetup();
  const { step } = await params;
  if (!isStep(step) || !isOpen(step, passed)) redirect(SETUP_PATH);
  const { title, description, Body } = STEP_PAGES[step];
  return (
    <div className="grid gap-x-10 gap-y-6 md:grid-cols-[13rem_minmax(0,1fr)]">
      <StepList current={step} passed={passed} />
      <main className="min-w-0 max-w-2xl space-y-5">
        <div>
          <p className="font-medium text-muted">
            Step {STEPS.indexOf(step) + 1} of {STEPS.length}
          </p>
          <PageHeader title={title} description={description} />
        </div>
        <Body step={step} current={await settings()} hasPassed={passed.includes(step)} />
        <p className="text-muted">What you have saved is kept, so you can leave and sign in again later.</p>
      </main>
    </div>
  );
}
