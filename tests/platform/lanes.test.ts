import { expect, test } from 'vitest';
import { Lanes } from '@/jobs/lanes';
import { startBoss, workerConnections } from '@/lib/platform/queue/boss';
import { useBridge } from '../support/bridge';

useBridge({ worker: false });

test('a backlog opens lanes up to the limit, and only one is left polling after it', async () => {
  const boss = await startBoss(workerConnections());
  const gate = Promise.withResolvers();
  let [running, most, done] = [0, 0, 0];
  const handle = async () => {
    most = Math.max(most, ++running);
    await gate.promise;
    running -= 1;
    done += 1;
  };
  try {
    await boss.insert(
      'prune',
      Array.from({ length: 20 }, () => ({})),
    );
    await new Lanes(boss, { queue: 'prune', concurrency: 6, handle }).open();
    await expect.poll(() => running).toBe(6);
    gate.resolve();
    await expect.poll(() => done).toBe(20);
    expect(most).toBe(6);
    await expect.poll(() => boss.getWipData()).toHaveLength(1);
  } finally {
    gate.resolve();
    await boss.stop();
  }
});
