import { expect, test } from 'vitest';
import { freePort } from './ports';

test('ports asked for at once all differ, and are none that Linux hands out by itself', async () => {
  const ports = await Promise.all(Array.from({ length: 20 }, freePort));
  expect(new Set(ports).size).toBe(20);
  expect(Math.max(...ports)).toBeLessThan(32_768);
});
