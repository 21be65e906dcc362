import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { UserError } from '@/lib/values/errors';
import { fixture, read, workbook } from './files';

const SEEDED = { seed: 6, numRuns: 200 };

const resaving = fc.record({
  format: fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252', 'xlsx'),
  marked: fc.boolean(),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quoted: fc.boolean(),
  padded: fc.boolean(),
  reversed: fc.boolean(),
  spaced: fc.boolean(),
  decomposed: fc.boolean(),
  titles: fc.nat(3),
});

function resave(original, how) {
  const width = Math.max(...original.map((cells) => cells.length));
  const rows = [...Array(how.titles).fill(['Report for staff']), ...original].map((cells) => {
    const whole =
      how.padded || how.reversed ? Array.from({ length: width }, (_, i) => cells[i] ?? '') : cells;
    return (how.reversed ? whole.toReversed() : whole)
      .map((cell) => (how.spaced ? ` ${cell} ` : cell))
      .map((cell) => (how.decomposed && how.format !== 'windows-1252' ? cell.normalize('NFD') : cell));
  });
  if (how.format === 'xlsx') return workbook({ Members: rows }, { inline: how.quoted });
  const text = stringify(rows, {
    delimiter: how.delimiter,
    record_delimiter: how.lineEnd,
    quoted: how.quoted,
  });
  return iconv.encode(text, how.format, { addBOM: how.marked });
}

const comparable = (people, titles) =>
  people.map((person) => ({ ...person, rowNumber: person.rowNumber - titles, club: Number(person.club) }));

test.each([
  ['grouped.csv', ','],
  ['flat.csv', ';'],
])('%s reads the same however it is saved again', async (name, delimiter) => {
  const rows = parse(fixture(name), { delimiter, relax_column_count: true });
  const expected = comparable((await read(fixture(name))).people, 0);
  const property = fc.asyncProperty(resaving, async (how) => {
    expect(comparable((await read(resave(rows, how))).people, how.titles)).toEqual(expected);
  });
  await fc.assert(property, SEEDED);
});

test('a damaged file is read or refused in plain words, never a crash', async () => {
  const originals = [fixture('grouped.csv'), workbook({ Members: [['Email'], ['a@example.com']] })];
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
  const property = fc.asyncProperty(fc.constantFrom(...originals), damage, async (original, changes) => {
    const bytes = Buffer.from(original);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    const result = await read(bytes).catch((error) => error);
    expect(result instanceof UserError || result.people?.length > 0).toBe(true);
  });
  await fc.assert(property, SEEDED);
});
