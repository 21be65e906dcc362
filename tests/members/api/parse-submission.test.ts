import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { FIELDS, parseSubmission } from '@/lib/members/intake/parse-submission';
import { credentials } from './support';

const parse = (more) =>
  parseSubmission(credentials('a@example.com', more), [{ number: '1001', name: 'Downtown' }]);

test.each([
  '2125550142',
  '(212) 555-0142',
  '212.555.0142',
  ' 1-212-555-0142 ',
  '+1 (212) 555 0142',
  '212–555–0142',
  '212 555 0142 ext. 12',
  '\u202a+1\u00a0212\u2011555\u20110142\u202c',
  '２１２５５５０１４２',
])('the phone number %s is read', (phone) => {
  expect(parse({ phone }).credentials.phone).toBe('2125550142');
});

test('a number from abroad keeps its country code', () => {
  expect(parse({ phone: '+44 20 7946 0958' }).credentials.phone).toBe('+442079460958');
});

test.each(['', '555 0142', '212 555 01422', 'none'])('"%s" is not a phone number', (phone) => {
  expect(Object.keys(parse({ phone }).faults)).toEqual(['phone']);
});

test('a club may be a number or have leading zeros, and an email a curled apostrophe', () => {
  expect(parse({ club: 1001 }).credentials.club).toBe('1001');
  expect(parse({ club: '01001' }).credentials.club).toBe('1001');
  expect(parse({ email: 'O’Hare+gym@Example.com' }).credentials.email).toBe("o'hare+gym@example.com");
});

test('any value in any field is either taken as storable text or named as the fault', () => {
  const value = fc.oneof(fc.jsonValue(), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(fc.constantFrom(...FIELDS), value, (field, typed) => {
      const { credentials, faults } = parse({ [field]: typed });
      if (faults) expect(Object.keys(faults)).toEqual([field]);
      else expect(Object.values(credentials).join('')).not.toMatch(/[\p{Cc}\p{Cs}]/u);
    }),
    { numRuns: 500 },
  );
});
