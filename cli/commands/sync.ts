import { renderMail } from '@/emails/render';
import { deliverDueMail } from '@/lib/platform/mail/deliver';
import { syncToEnd } from '@/lib/runs/sync/run-to-end';
import { withBridge } from '../with-bridge';

export async function sync({ full = false }: { full?: boolean }): Promise<void> {
  const { summary, errors } = await withBridge(async () => {
    const startWorker = async (): Promise<{ stop(): Promise<void> }> =>
      (await import('@/jobs/worker')).startWorker();
    const result = await syncToEnd({ full, onProgress: console.error, startWorker });
    await deliverDueMail(renderMail);
    return result;
  });
  console.log(summary);
  if (errors > 0) process.exitCode = 1;
}
