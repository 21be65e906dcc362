import { NextRequest } from 'next/server';
import { expect, test } from 'vitest';
import { configure } from '@/lib/platform/config';
import { config, proxy } from '@/proxy';

test('browsers are held to HTTPS only when the bridge is served over it', () => {
  const header = (APP_URL) => {
    configure({ APP_URL });
    return proxy(new NextRequest('http://localhost/admin')).headers.get('strict-transport-security');
  };
  expect(header('https://bridge.example.com')).toBe('max-age=31536000');
  expect(header('http://bridge.example.com')).toBeNull();
});

test('pages pass through the proxy, and routes stay out of it', () => {
  const matches = (path) => new RegExp(`^${config.matcher}$`).test(path);
  expect(['/', '/admin', '/status/abc', '/updates'].filter((path) => !matches(path))).toEqual([]);
  expect(['/up', '/ready', '/api/v1/intakes', '/admin/api/doctor'].filter(matches)).toEqual([]);
});
