import { redirect } from 'next/navigation';
import type { Staff } from '@/lib/platform/auth/staff';
import { isSettingUp } from '@/lib/platform/settings/setup-state';
import { passedSteps } from '@/lib/staff/setup/progress';
import type { Step } from '@/lib/staff/setup/steps';
import { requireStaff } from '../../guards';

export async function requireSetup(): Promise<{ admin: Staff; passed: Step[] }> {
  const admin = await requireStaff('admin');
  if (!(await isSettingUp())) redirect('/admin');
  return { admin, passed: await passedSteps() };
}
