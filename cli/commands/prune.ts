import { prune } from '@/lib/runs/prune';
import { withBridge } from '../with-bridge';

export async function pruneNow(): Promise<void> {
  const removed = Object.entries(await withBridge(prune));
  console.log(removed.map(([kind, count]) => `${kind}=${count}`).join(' '));
}
