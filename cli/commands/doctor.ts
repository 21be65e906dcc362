import { runChecks } from '@/lib/staff/doctor';
import { summarize } from '@/lib/staff/doctor/check';
import { withBridgeEvenInSetup } from '../with-bridge';

const MARKS = { passed: 'ok  ', skipped: 'skip', failed: 'FAIL' };

export async function doctor(): Promise<void> {
  const checks = await withBridgeEvenInSetup(runChecks);
  for (const check of checks) {
    console.log(`${MARKS[check.status]}  ${check.name}: ${check.detail}`);
    if (check.status !== 'failed') continue;
    console.log(`      To fix: ${check.remedy}`);
    process.exitCode = 1;
  }
  console.log(`\n${summarize(checks)}`);
}
