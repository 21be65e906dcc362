import { sweepToEnd } from '@/lib/sweep/run-to-end';
import { withBridge } from '../with-bridge';

export async function sweep({ dryRun = false }: { dryRun?: boolean }): Promise<void> {
  const { summary, errors } = await withBridge(() => sweepToEnd({ dryRun, onProgress: console.error }));
  console.log(summary);
  if (errors > 0) process.exitCode = 1;
}
