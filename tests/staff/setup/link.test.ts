import { expect, test, vi } from 'vitest';
import { db } from '@/lib/platform/db';
import { createFirstAdmin } from '@/lib/staff/setup/first-admin';
import { createSetupLink, isSetupLink } from '@/lib/staff/setup/link';
import { DAY_MS } from '@/lib/values/durations';
import { useBridge } from '../../support/bridge';

useBridge({ worker: false });

const OWNER = { name: 'Olive Owner', email: 'owner@example.com', password: 'a-password-for-tests' };
const newToken = async () => new URL(await createSetupLink()).searchParams.get('token');

test('only the latest link works, for a day, and it is not stored', async () => {
  const [earlier, token] = [await newToken(), await newToken()];
  for (const wrong of [earlier, '', undefined]) {
    await expect(createFirstAdmin({ ...OWNER, token: wrong })).rejects.toThrow('This link has expired');
  }
  expect(JSON.stringify(await db().setting.findMany())).not.toContain(token);
  expect(await isSetupLink(token)).toBe(true);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + DAY_MS });
  expect(await isSetupLink(token)).toBe(false);
});

test('a refused password does not spend the link, and two who use it together make one admin', async () => {
  const token = await newToken();
  await expect(createFirstAdmin({ ...OWNER, token, password: 'password123' })).rejects.toThrow();
  const tries = ['one@example.com', 'two@example.com'].map((email) =>
    createFirstAdmin({ ...OWNER, token, email }),
  );
  expect((await Promise.allSettled(tries)).map(({ status }) => status).sort()).toEqual([
    'fulfilled',
    'rejected',
  ]);
  expect(await db().user.findMany()).toMatchObject([{ name: OWNER.name, role: 'admin' }]);
  expect(await isSetupLink(token)).toBe(false);
});
