import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { userPath } from '@/cli/paths';

afterEach(() => vi.unstubAllEnvs());

test('a typed path starts from where the user ran our npm script, but not another package’s', () => {
  vi.stubEnv('INIT_CWD', '/home/morgan/reports');
  vi.stubEnv('npm_package_name', 'gym-bridge');
  expect(userPath('roster.csv')).toBe('/home/morgan/reports/roster.csv');
  vi.stubEnv('npm_package_name', 'another');
  expect(userPath('roster.csv')).toBe(path.resolve('roster.csv'));
});
