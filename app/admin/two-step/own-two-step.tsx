import type { ReactNode } from 'react';
import { unusedRecoveryCodes } from '@/lib/platform/auth/two-step';
import { isTwoStepRequired } from '@/lib/platform/auth/two-step-admin';
import { plural } from '@/lib/values/text';
import { requireSession } from '../guards';
import { TwoStepPanel } from './two-step-panel';

export async function OwnTwoStep({ next }: { next: string }): Promise<ReactNode> {
  const { staff, twoStep } = await requireSession();
  const codesLeft = twoStep ? plural((await unusedRecoveryCodes(staff)).length, 'recovery code') : undefined;
  return <TwoStepPanel codesLeft={codesLeft} required={await isTwoStepRequired()} next={next} />;
}
