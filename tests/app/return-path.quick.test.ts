import { expect, test } from 'vitest';
import { returnPath } from '@/app/admin/return-path';

test('a page of the panel is returned to with its query', () => {
  expect(returnPath('/admin/members?q=a%20b&page=2')).toBe('/admin/members?q=a%20b&page=2');
});

test.each([
  'https://example.com/admin',
  '//example.com/admin',
  '/\\example.com',
  '/admin/..//example.com',
  '/admin/%2e%2e/status',
  '/administrator',
  ['/admin/members'],
  undefined,
])('%j leads to the home page', (wanted) => {
  expect(returnPath(wanted)).toBe('/admin');
});
