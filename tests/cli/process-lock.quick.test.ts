import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test } from 'vitest';
import { lockHolder, processIdentity, tryLock } from '@/cli/process-lock';
import { cleanUp, workFolder } from '../support/processes';

afterEach(cleanUp);

test('a lock is held while its process lives, and free once that is killed', async () => {
  const file = path.join(workFolder(), 'lock');
  const holder = spawn('cat');
  writeFileSync(file, processIdentity(holder.pid));
  expect(tryLock(file)).toBeUndefined();

  holder.kill('SIGKILL');
  await once(holder, 'exit');
  const release = tryLock(file);
  expect(lockHolder(file)).toBe(process.pid);
  release();
  expect(lockHolder(file)).toBeUndefined();
});

test.each([
  ['an earlier process with the same id', `${process.pid} 1`],
  ['a power cut', ''],
])('a lock left by %s is free', (_, left) => {
  const file = path.join(workFolder(), 'lock');
  writeFileSync(file, left);
  expect(tryLock(file)).toBeTypeOf('function');
});
