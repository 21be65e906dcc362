import { stringify } from 'csv-stringify/sync';
import * as fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { UserError } from '@/lib/values/errors';
import { CLUBS, read, workbook, workbookParts, zip } from './files';

const SEEDED = { seed: 14, numRuns: Number(process.env.FUZZ_RUNS ?? 150) };
const FIRST_NAMES = ['Ann', 'Bo', 'Cy', 'José', 'Zoë', 'Page', 'Noor', 'Max'];
const LAST_NAMES = ['Lee', 'Count', 'Total', "O'Hare", 'Peña', 'Page', 'Gold', 'Smith-Fox'];

const member = fc.record({
  firstName: fc.constantFrom(...FIRST_NAMES),
  lastName: fc.constantFrom(...LAST_NAMES),
  mail: fc.constantFrom('own', 'own', 'own', 'shared', 'none', 'slip'),
  club: fc.constantFrom(...CLUBS),
  isHidden: fc.constantFrom(false, false, false, true),
});
// The last is always in good order: a file with no valid address at all is another matter.
const members = fc
  .uniqueArray(member, { minLength: 1, maxLength: 7, selector: ({ firstName }) => firstName })
  .map((list) =>
    list.map((each, index) => {
      const { mail, isHidden } = index === list.length - 1 ? { mail: 'own', isHidden: false } : each;
      const own = `${each.firstName}.${each.lastName}`
        .normalize('NFD')
        .replace(/[^\w.]/g, '')
        .toLowerCase();
      const emails = {
        own: `${own}@example.com`,
        shared: 'home@example.com',
        none: '',
        slip: `${own}@example`,
      };
      return { ...each, isHidden, email: emails[mail], isFaulty: mail === 'none' || mail === 'slip' };
    }),
  );

const flags = (...names) => Object.fromEntries(names.map((name) => [name, fc.boolean()]));
const shapes = fc.record({
  format: fc.constantFrom('utf-8', 'utf-16le', 'windows-1252', 'xlsx', 'xlsx'),
  delimiter: fc.constantFrom(',', ';', '\t', '|'),
  headings: fc.constantFrom('usual', 'designer', 'none'),
  names: fc.constantFrom('apart', 'whole', 'last first'),
  clubs: fc.constantFrom('none', 'column', 'merged', 'groups'),
  ...flags('titles', 'totals', 'extras', 'emailFirst', 'cover', 'inline'),
});

function columnsFor(shape) {
  const names = {
    apart: [
      ['First Name', ({ firstName }) => firstName],
      ['Last Name', ({ lastName }) => lastName],
    ],
    whole: [['Member Name', (each) => `${each.firstName} ${each.lastName}`]],
    'last first': [['Member Name', (each) => `${each.lastName}, ${each.firstName}`]],
  }[shape.names];
  const email = ['Email', (each) => each.email];
  const extras = [
    ['Mail', () => 'Y'],
    ['Plan', () => 'Total Access'],
    ['Notes', () => '"VIP", since 2019\nlikes yoga'],
  ];
  return [
    ...(['column', 'merged'].includes(shape.clubs) ? [['Club', ({ club }) => club.number]] : []),
    ...(shape.emailFirst ? [email, ...names] : [...names, email]),
    ...(shape.extras ? extras : []),
  ];
}

function write(list, shape) {
  const isSheet = shape.format === 'xlsx';
  const columns = columnsFor(shape);
  const rows = shape.titles ? [['Active Members'], ['Run by', 'desk@example.com']] : [];
  if (shape.headings !== 'none')
    rows.push(columns.map(([heading], n) => (shape.headings === 'usual' ? heading : `Textbox${n}`)));
  const [expected, merges, hiddenRows] = [[], [], []];
  for (const [club, group] of Map.groupBy(list, (each) => each.club)) {
    if (shape.clubs === 'groups') rows.push([`Club: ${club.number} ${club.name}`]);
    const isMerged = isSheet && shape.clubs === 'merged';
    if (isMerged) merges.push(`A${rows.length + 1}:A${rows.length + group.length}`);
    for (const each of group) {
      const cells = columns.map(([, value]) => value(each));
      const rowNumber = rows.push(isMerged && each !== group[0] ? cells.with(0, '') : cells);
      if (isSheet && each.isHidden) hiddenRows.push(rowNumber);
      else expected.push({ ...brief(each), rowNumber, club: shape.clubs === 'none' ? '' : club.number });
    }
    if (shape.totals) rows.push([`Total: ${group.length}`]);
  }
  const cover = shape.cover ? { Parameters: [['Prepared by', 'desk@example.com']] } : {};
  const bytes = isSheet
    ? workbook({ ...cover, Members: rows }, { merges, hiddenRows, inline: shape.inline })
    : iconv.encode(stringify(rows, { delimiter: shape.delimiter }), shape.format);
  return { bytes, expected, rows };
}

function brief({ firstName, lastName, email, isFaulty, problem }) {
  return { firstName, lastName, email, isFaulty: isFaulty ?? Boolean(problem) };
}

test('a list of members is read back from any mix of shapes, and every row is accounted for', async () => {
  const property = fc.asyncProperty(members, shapes, async (list, shape) => {
    const { bytes, expected, rows } = write(list, shape);
    const { people, leftOut } = await read(bytes);
    const found = people.map((each) => ({ ...brief(each), rowNumber: each.rowNumber, club: each.club }));
    expect(found, JSON.stringify(rows)).toEqual(expected);
    expect(Object.values(leftOut).reduce((sum, count) => sum + count, people.length)).toBe(rows.length);
  });
  await fc.assert(property, SEEDED);
});

test('and from a paste, however a mail program writes it', async () => {
  const styles = [
    (each) => `${each.firstName} ${each.lastName} <${each.email}>`,
    (each) => `"${each.lastName}, ${each.firstName}" <${each.email}>`,
    (each) => `${each.lastName}, ${each.firstName} <${each.email}>`,
    (each) => `'${each.firstName} ${each.lastName}' <${each.email}>`,
  ];
  const choices = fc.array(fc.tuple(fc.constantFrom(...styles), fc.constantFrom('; ', ', ', '\n', ';\r\n')), {
    minLength: 7,
  });
  const property = fc.asyncProperty(members, choices, async (all, chosen) => {
    const list = all.filter(({ email }) => email);
    const text = list.map((each, index) => chosen[index][0](each) + chosen[index][1]).join('');
    expect((await read(text)).people.map(brief), text).toEqual(list.map(brief));
  });
  await fc.assert(property, SEEDED);
});

async function expectResultOrRefusal(content) {
  const result = await read(content).catch((error) => error);
  if (!(result instanceof UserError)) expect(result.people?.length, String(result.stack)).toBeGreaterThan(0);
}

test('any text ends in a result or a plain refusal', async () => {
  const scrap = fc.constantFrom(
    ...'"\'<>()[],;|\t\r\n @\\:-é\0',
    'a@example.com',
    'Ann Lee',
    'Email',
    'Barcode',
    'Total',
    'Club: ',
    '1002',
    'sep=',
  );
  const texts = fc.array(scrap, { size: 'medium' }).map((scraps) => scraps.join(''));
  await fc.assert(fc.asyncProperty(texts, expectResultOrRefusal), SEEDED);
});

test('so does a workbook whose XML is damaged inside a sound zip', async () => {
  const rows = [
    ['Name', 'Email'],
    ['Ann Lee', 'a@example.com'],
    ['Bo Lee', ''],
  ];
  const sound = workbookParts({ Members: rows }, { merges: ['B2:B3'], hiddenRows: [3], hiddenColumn: 1 });
  const scrap = fc.constantFrom(
    ...'<>"/&-0',
    '',
    '99999999999',
    'XFD',
    '<row>',
    '</row>',
    '<c>',
    '<![CDATA[',
    '<!--',
    '&#0;',
    '../',
  );
  const changes = fc.array(fc.tuple(fc.constantFrom(...Object.keys(sound)), fc.nat(), fc.nat(4), scrap), {
    minLength: 1,
    maxLength: 4,
  });
  const property = fc.asyncProperty(changes, (list) => {
    const parts = { ...sound };
    for (const [path, place, length, text] of list) {
      const at = place % parts[path].length;
      parts[path] = parts[path].slice(0, at) + text + parts[path].slice(at + length);
    }
    return expectResultOrRefusal(zip(parts));
  });
  await fc.assert(property, SEEDED);
});
