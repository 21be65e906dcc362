import { expect, test } from 'vitest';
import { parseConfig, STAY_LIVE } from '@/lib/platform/config/parse';
import { parseAddress } from '@/lib/staff/connections/address';
import { composeSmtpUrl, describeServer } from '@/lib/staff/connections/mail-server';
import { isOpen, nextStep, STEPS } from '@/lib/staff/setup/steps';

test('a variable wins over a stored value, unless it is blank', () => {
  const stored = { ABC_APP_ID: 'stored-id', ABC_APP_KEY: 'stored-key' };
  const config = parseConfig({ [STAY_LIVE]: 'true', ABC_APP_ID: 'variable-id', ABC_APP_KEY: ' ' }, stored);
  expect(config).toMatchObject({ mode: 'live', ABC_APP_ID: 'variable-id', ABC_APP_KEY: 'stored-key' });
});

test('stored values alone never turn a demo live', () => {
  expect(parseConfig({}, { ABC_APP_ID: 'stored-id' }).mode).toBe('demo');
});

test.each([
  [' Bridge.Example.com ', 'https://bridge.example.com'],
  ['https://bridge.example.com:443/', 'https://bridge.example.com'],
  ['http://localhost:3000', 'http://localhost:3000'],
  ['bridge.example.com:8443', 'https://bridge.example.com:8443'],
  ['', null],
  ['two words', null],
  ['https://bridge.example.com/admin', null],
  ['https://bridge.example.com/?a', null],
  ['https://me:secret@bridge.example.com', null],
  ['ftp://bridge.example.com', null],
  ['javascript:alert(1)', null],
])('the address %j is read as %j', (typed, address) => {
  expect(parseAddress(typed)).toBe(address);
});

const SERVER = { host: 'smtp.example.com', port: '465', encryption: 'tls' };

test('a mail login survives in the URL whatever its characters, and is not described', () => {
  const login = { username: 'me@example.com', password: ' a/b:c@d#e?f%41 ü' };
  const url = new URL(composeSmtpUrl({ ...SERVER, ...login }, undefined));
  expect([url.username, url.password].map(decodeURIComponent)).toEqual([login.username, login.password]);
  expect(describeServer(url.href)).toEqual(SERVER);
});

test('a blank mail login keeps the saved one, but does not follow to another server', () => {
  const saved = 'smtps://me:secret@smtp.example.com:465';
  expect(composeSmtpUrl(SERVER, saved)).toBe(saved);
  expect(composeSmtpUrl({ ...SERVER, password: 'new' }, saved)).toBe('smtps://me:new@smtp.example.com:465');
  expect(composeSmtpUrl({ ...SERVER, host: 'other.example.com' }, saved)).toBe(
    'smtps://other.example.com:465',
  );
  expect(composeSmtpUrl({ ...SERVER, port: '2465' }, saved)).toBe('smtps://smtp.example.com:2465');
});

test.each([
  [{ host: '' }, 'server’s name alone'],
  [{ host: 'smtp.example.com/?sendmail=true' }, 'server’s name alone'],
  [{ host: '[:::]' }, 'server’s name alone'],
  [{ port: '70000' }, 'Enter a port'],
  [{ username: 'me' }, 'Enter the password'],
  [{ password: 'secret' }, 'Enter the username'],
])('the mail server %j is refused', (typed, message) => {
  expect(() => composeSmtpUrl({ ...SERVER, ...typed }, undefined)).toThrow(message);
});

test('the steps come in order, and one that waits on a vendor holds up only those that need it', () => {
  const passed = [];
  for (const step of STEPS) {
    expect(nextStep(passed, passed.at(-1))).toBe(step);
    passed.push(step);
  }
  const withoutMindbody = ['address', 'abc', 'clubs'];
  expect(STEPS.filter((step) => !isOpen(step, withoutMindbody))).toEqual(['contract', 'plans', 'finish']);
  expect(nextStep([...withoutMindbody, 'mail'], 'mail')).toBe('mindbody');
});
