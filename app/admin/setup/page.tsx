import { redirect } from 'next/navigation';
import { nextStep, stepPath } from '@/lib/staff/setup/steps';
import { requireSetup } from './_parts/require-setup';

export default async function ResumeSetupPage(): Promise<never> {
  redirect(stepPath(nextStep((await requireSetup()).passed)));
}
