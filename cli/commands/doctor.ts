import { runChecks } from '@/lib/staff/doctor';
import { summarize } from '@/lib/staff/doctor/check';
import { withBridgeEvenInSetup } from '../with-bridge';

const MARKS = { passed: 'ok  ', skipped: 'skip', warning: 'warn', failed: 'FAIL' };

export async function doctor(): Promise<void> {
  const checks = await withBridgeEvenInSetup(runChecks);
  for (const check of checks) {
    console.log(`${MARKS[check.status]}  ${check.name}: ${check.detail}`);
    if ('remedy' in check) console.log(`      To fix: ${check.remedy}`);
    if (check.status === 'failed') process.exitCode = 1;
  }
  console.log(`\n${summarize(checks)}`);
}
