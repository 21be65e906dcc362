import { expect, test } from 'vitest';
import { parseConfig } from '@/lib/platform/config/parse';
import { budgetOf, LEAST_CONNECTIONS } from '@/lib/platform/db/budget';
import { transportOptions } from '@/lib/platform/mail/transport';
import { UserError } from '@/lib/values/errors';

test('every DATABASE_POOL_SIZE is shared out exactly, and leaves each thread a connection', () => {
  for (let total = LEAST_CONNECTIONS; total <= 200; total += 1) {
    const budget = budgetOf(total);
    expect(Object.values(budget).reduce((sum, share) => sum + share)).toBe(total);
    expect(Math.min(budget.main, budget.web)).toBeGreaterThan(0);
  }
  expect(budgetOf(parseConfig({}).DATABASE_POOL_SIZE)).toEqual({
    main: 5,
    web: 4,
    queue: 2,
    listen: 1,
    reserved: 3,
  });
  expect(() => parseConfig({ DATABASE_POOL_SIZE: '4' })).toThrow('must be a whole number from 5');
});

test.each([
  ['smtp://user:secret@mail.example.com:587', true],
  ['smtp://user:secret@localhost.example.com', true],
  ['smtp://user:secret@localhost?service=gmail', true],
  ['smtp://user:secret@localhost?proxy=http://proxy.example.com', true],
  ['smtp://user:secret@LOCALHOST:25', false],
  ['smtp://user:secret@[::1]:25', false],
  ['smtp://mail.example.com', false],
])('whether %s must be encrypted: %s', (url, expected) => {
  expect(transportOptions(url).requireTLS ?? false).toBe(expected);
});

test.each(['user:ab/cd', 'user:123/cd', 'user:/cd', 'me@example.com:ab/cd', 'user:ab#cd', 'user:ab?c=d'])(
  'the login %s gets a clear message that does not repeat it',
  (login) => {
    for (const [name, scheme] of Object.entries({ SMTP_URL: 'smtps', DATABASE_URL: 'postgres' })) {
      expect(() => parseConfig({ [name]: `${scheme}://${login}@host.example.com:465` })).toThrow(
        new UserError(
          `${name} has a /, ? or # in its user or password: write / as %2F, ? as %3F and # as %23.`,
        ),
      );
    }
  },
);

test.each(['me@example.com:p@ss%2F@host.example.com/db', 'host.example.com/db?user=me@host'])(
  'an @ is at home in %s',
  (rest) => expect(parseConfig({ DATABASE_URL: `postgres://${rest}` }).DATABASE_URL).toContain(rest),
);
