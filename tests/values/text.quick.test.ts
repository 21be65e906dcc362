import { expect, test } from 'vitest';
import { matchContract } from '@/lib/members/reconcile/find-contract';
import { configure } from '@/lib/platform/config';
import { redact } from '@/lib/platform/secrets/redact';
import { readableName } from '@/lib/values/text';

test.each([
  ['JOSÉ NÚÑEZ', 'José Núñez'],
  ["O'HARE", "O'Hare"],
  ['MARY-JANE', 'Mary-Jane'],
  ['MCDONALD III', 'McDonald III'],
  ['van der Berg', 'van der Berg'],
  ['DeShawn', 'DeShawn'],
])('the name %s reads %s', (name, readable) => {
  expect(readableName(name)).toBe(readable);
});

const catalogue = (...names) => names.map((name, id) => ({ id, name, priceCents: 0 }));

test('a contract is matched ignoring case, punctuation and all spaces, and an equal name beats a longer one', () => {
  expect(matchContract(catalogue('Gym Partner Plus', 'GYM-\u00a0PART NER!'), 'gym partner').id).toBe(1);
  expect(matchContract(catalogue('Yoga', '2026 Gym Partner (free)'), 'gym partner').id).toBe(1);
});

test('no match, or several, lists the candidates', () => {
  expect(() => matchContract(catalogue('Yoga', 'Spin'), 'gym partner')).toThrow('“Yoga”, “Spin”');
  expect(() => matchContract(catalogue('Gym Partner A', 'Yoga', 'Gym Partner B'), 'gym partner')).toThrow(
    '“Gym Partner A”, “Gym Partner B”',
  );
  expect(() => matchContract(catalogue('Yoga'), ' - ')).toThrow('No contract has been chosen');
});

test.each([
  ['{"AccessToken":"abc","Id":1}', '{"AccessToken":"[hidden]","Id":1}'],
  ['{"Password": "a\\"b"}', '{"Password": "[hidden]"}'],
  ['{"body":"{\\"Password\\":\\"abc\\"}"}', '{"body":"{\\"Password\\":\\"[hidden]\\"}"}'],
  ['card 4111 1111 1111 1111 declined', 'card [hidden] declined'],
  ['sent Bearer abc.def', 'sent Bearer [hidden]'],
  ['postgres://user:hunter2@db/x', 'postgres://user:[hidden]@db/x'],
  ['the key an-app-secret-for-this-test is bad', 'the key [hidden] is bad'],
  ['client 100000042, phone 5185550100', 'client 100000042, phone 5185550100'],
])('redacting %s', (text, redacted) => {
  configure({ APP_SECRET: 'an-app-secret-for-this-test' });
  expect(redact(text)).toBe(redacted);
});
