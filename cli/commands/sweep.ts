import { renderMail } from '@/emails/render';
import { deliverDueMail } from '@/lib/platform/mail/deliver';
import { sweepToEnd } from '@/lib/runs/sweep/run-to-end';
import { withBridge } from '../with-bridge';

export async function sweep({ dryRun = false }: { dryRun?: boolean }): Promise<void> {
  const { summary, errors } = await withBridge(async () => {
    const result = await sweepToEnd({ dryRun, onProgress: console.error });
    if (!dryRun) await deliverDueMail(renderMail);
    return result;
  });
  console.log(summary);
  if (errors > 0) process.exitCode = 1;
}
