import { readFileSync } from 'node:fs';
import { parseEnv } from 'node:util';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { parseDotEnv } from '@/cli/dot-env/parse';

const parse = (content) => parseDotEnv(Buffer.from(content));
const RUNS = Number(process.env.FUZZ_RUNS ?? 150);

test.each([
  ['STUDIO_NAME= \r\nPORT=70\r\n', { STUDIO_NAME: '', PORT: '70' }],
  ["STUDIO_NAME='Ann's Barre' # Ann's", { STUDIO_NAME: "Ann's Barre" }],
  [
    "STUDIO_NAME=Ann's Barre\nCONTACT_LINE=It's free",
    { STUDIO_NAME: "Ann's Barre", CONTACT_LINE: "It's free" },
  ],
  ["CLUBS='1:Ann's\n2:Bo's'\nPORT=1", { CLUBS: "1:Ann's\n2:Bo's", PORT: '1' }],
  ['CONTACT_LINE="Say \\"hi\\" to us"', { CONTACT_LINE: 'Say "hi" to us' }],
  ['ERROR_NOTIFIER_FROM="The Gym" <a@example.com>', { ERROR_NOTIFIER_FROM: '"The Gym" <a@example.com>' }],
  ['PORT=1\rHOST=h\r', { PORT: '1', HOST: 'h' }],
  ['PORT=1 # the usual\nTZ=UTC\nNODE_OPTIONS=-x', { PORT: '1', TZ: 'UTC', NODE_OPTIONS: '-x' }],
])('%j is read whole, with no warning', (text, variables) => {
  expect(parse(text)).toEqual({ variables, warnings: [] });
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252'])('a file in %s keeps its accents', (encoding) => {
  for (const addBOM of [true, false]) {
    const { variables, warnings } = parse(iconv.encode('STUDIO_NAME=Peña’s Café\r\n', encoding, { addBOM }));
    expect(variables).toEqual({ STUDIO_NAME: 'Peña’s Café' });
    expect(warnings).toHaveLength(encoding === 'windows-1252' ? 1 : 0);
  }
});

test.each([
  ['ADMIN_PASSWORD=secret#secret', 'line 1: ADMIN_PASSWORD ends at the #'],
  ['ADMIN_PASSWORD=secret # secret', 'ADMIN_PASSWORD ends at the #'],
  ['\nCONTACT_LINE=secret #2', 'line 2: CONTACT_LINE ends at the #'],
  ['STUDIO_NAME="secret" secret', 'STUDIO_NAME ends at its closing quote'],
  ['STUDIO_NAME="secret\nCONTACT_LINE="secret"', 'STUDIO_NAME opens a quote that is never closed'],
  ['STUDIO_NAME=“secret”', 'curly quotes'],
  ['MBO_PASSWORD: secret', 'Write MBO_PASSWORD=value.'],
  ['SMTP_URL: smtp://me:secret@host?a=b', 'Did you mean SMTP_URL?'],
  ['PORT=1\nPORT=2', 'line 2: PORT is set again'],
  ['studio_name=secret', 'Did you mean STUDIO_NAME?'],
  ['PROT=1', 'Did you mean PORT?'],
  ['set PORT=1', 'Did you mean PORT?'],
  ['MINDBODY_API_KEY=secret', 'Did you mean MBO_API_KEY?'],
  ['ABC_MONTHLY_THRESHOLD=70', 'Did you mean ABC_MONTHLY_UPGRADE_THRESHOLD?'],
])('%j gets one warning, which shows no value', (text, warning) => {
  const { warnings } = parse(text);
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(warnings[0]).not.toContain('secret');
});

test('every line of the example is understood', () => {
  const example = readFileSync('.env.example', 'utf8')
    .match(/(?<=^# )[A-Z_]+=.*$/gm)
    .join('\n');
  expect(parse(example)).toEqual({ variables: parseEnv(example), warnings: [] });
});

test('a file that Node reads rightly means the same', async () => {
  const text = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 8 });
  const value = fc.oneof(
    text('aé1 =$\\n/').map((inside) => `x${inside}`),
    ...["'", '"', '`'].map((quote) => text('aé #=$\\n\n').map((inside) => quote + inside + quote)),
  );
  const line = fc
    .tuple(
      fc.constantFrom('', '  ', 'export ', "# it's a comment\n", '\n'),
      fc.constantFrom('PORT', 'CLUBS', 'OTHER'),
      fc.constantFrom('=', ' = '),
      value,
      fc.constantFrom('', ' ', " # it's so", '#x'),
    )
    .map((parts) => parts.join(''));
  const property = fc.property(fc.array(line), fc.constantFrom('\n', '\r\n'), (lines, end) => {
    expect(parse(lines.join(end)).variables).toEqual(parseEnv(lines.join(end)));
  });
  await fc.assert(property, { seed: 14, numRuns: RUNS });
});

test('whatever stands above a setting, the setting is read', async () => {
  const scrap = fc.constantFrom(...'\'"`#= \t\n\r\\é\0', 'PORT', 'HOST=', 'export ', '__proto__=');
  const property = fc.property(fc.array(scrap, { size: 'medium' }), (scraps) => {
    expect(parse(`# settings\n${scraps.join('')}\nSTUDIO_NAME='Barre'\n`).variables.STUDIO_NAME).toBe(
      'Barre',
    );
  });
  await fc.assert(property, { seed: 14, numRuns: RUNS });
});

test('a file too large to hold settings is refused', () => {
  expect(() => parse('A=1\n'.repeat(2001))).toThrow('is it the right file?');
});
