import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openRosterFile } from '@/lib/runs/roster/file';
import { readPhone, splitName } from '@/lib/runs/roster/file/values';
import { UserError } from '@/lib/values/errors';
import { CLUBS, fixture, read, workbook, workbookParts, zip } from './files';

const brief = ({ people }) => people.map((p) => [p.rowNumber, p.firstName, p.lastName, p.email, p.problem]);
const emails = ({ people }) => people.map((person) => person.email);

test('a grouped report gives its people, and says which rows it left out', async () => {
  const file = await read(fixture('grouped.csv'));
  expect(brief(file)).toEqual([
    [6, 'MORGAN', 'MONTHLY', 'morgan.monthly@example.com', null],
    [7, 'RENÉ', 'PEÑA', 'pena.family@example.com', null],
    [8, 'ZOË', 'PEÑA', 'pena.family@example.com', null],
    [9, 'NOOR', "D'ARCY", '', 'This row has no email.'],
  ]);
  expect(file.layout).toMatchObject({ headerRow: 4, columns: { fullName: 3, phone: 5, email: 6 } });
  expect(file.notes).toEqual([
    'Left out as titles: rows 1, 2.',
    'Left out as group names, totals or footers: rows 5, 10, 12.',
  ]);
});

test('a flat export keeps every cell as text', async () => {
  const { people } = await read(fixture('flat.csv'));
  expect(people.map((p) => [p.club, p.lastName, p.phone, p.problem])).toEqual([
    ['01001', 'Monthly', '5185550142', null],
    ['1002', '=2*3', '5185550163', null],
    ['1002', 'Typo', null, 'The email is not valid.'],
    ['01001', 'Monthly', '5185550142', null],
  ]);
});

const samples = new URL('../../../../shared/rosters/', import.meta.url);
test.runIf(existsSync(samples))('the sample reports beside the checkout', async () => {
  const sample = (name) => read(readFileSync(new URL(name, samples)));
  expect((await sample('grouped-report.csv')).people.map((p) => [p.firstName, p.problem])).toEqual([
    ['DANA', null],
    ['JOSÉ', null],
    ['INÉS', null],
    ['KIT', 'This row has no email.'],
  ]);
  expect((await sample('flat-semicolons.csv')).people.map((p) => [p.lastName, p.problem])).toEqual([
    ['Okafor', null],
    ['=1+1', null],
    ['Reyes', 'The email is not valid.'],
    ['Okafor', null],
  ]);
});

describe('layouts', () => {
  test.each([
    ['no header', 'a@example.com\nb@example.com'],
    ['an unknown heading', 'Who,Contact\nAnn,a@example.com\nBo,b@example.com'],
    [
      'an email in the title',
      'Exported by,desk@example.com\n\nName,Email\nAnn,a@example.com\nBo,b@example.com',
    ],
    [
      'the header on every page',
      'Name,Email\nAnn,a@example.com\nPage 1 of 2,x\nName,Email\nBo,b@example.com',
    ],
    ['a padded total', 'Name,Email,Due\nAnn,a@example.com,1\nBo,b@example.com,2\nGrand Total,,3'],
    ["Excel's separator line", 'sep=|\nName|Email\nAnn|a@example.com\nBo|b@example.com'],
    ['commas in names', 'Name;Email\nLee, Ann, Jr;a@example.com\nLee, Bo;b@example.com'],
    ['a note of two lines', 'Email,Note\na@example.com,"call, then\nwrite"\nb@example.com,5" tall'],
    ['a million empty rows below', `Name,Email\nAnn,a@example.com\nBo,b@example.com\n${',\n'.repeat(1.1e6)}`],
    ['decorated addresses', 'Email\nAnn <A@example.com>\nmailto:b@example.com'],
  ])('%s', async (_, text) => {
    expect(emails(await read(text))).toEqual(['a@example.com', 'b@example.com']);
  });

  test('rows that cannot be looked up each say why', async () => {
    const file = await read(
      'Name,Email\nLee, Ann,a@example.com\nBo,b@example.com c@example.com\n"Poe, Cy"\n',
    );
    expect(file.people.map((person) => person.problem)).toEqual([
      expect.stringContaining('not in the email column'),
      expect.stringContaining('more than one email'),
      'This row has no email.',
    ]);
  });

  test('chosen columns replace the matched ones', async () => {
    const file = await read('Email,Work,Who\na@example.com,w@example.com,Ann Lee', { email: 1, fullName: 2 });
    expect(brief(file)).toEqual([[2, 'Ann', 'Lee', 'w@example.com', null]]);
  });

  test('headings that only resemble ours are not matched', async () => {
    const headings = [
      'Email Opt In',
      'Emergency Phone',
      'Club Name',
      'Club Nbr',
      'Member Name (first)',
      'E-MAIL',
    ];
    const file = await read(`${headings}\nY,5185550142,Lakeside,1002,Ann,a@example.com`);
    expect(file.layout.columns).toEqual({ club: 3, firstName: 4, email: 5 });
  });

  test('the first visible sheet with emails is read, and named', async () => {
    const sheets = {
      Old: [['old@example.com']],
      Cover: [['Report']],
      Members: [['Email'], ['a@example.com']],
    };
    const file = await read(workbook(sheets, { hidden: ['Old'] }));
    expect(emails(file)).toEqual(['a@example.com']);
    expect(file.notes).toEqual(['The workbook has 2 sheets. Only "Members" was read.']);
  });

  test('one Windows-1252 letter does not spoil a UTF-8 file', async () => {
    const file = await read(
      Buffer.concat([Buffer.from('Email,Name\na@example.com,Zoë Ren'), Buffer.of(0xe9)]),
    );
    expect(brief(file)).toEqual([[2, 'Zoë', 'René', 'a@example.com', null]]);
    expect(file.notes[0]).toContain('Windows-1252');
  });
});

test.each([
  ['5.185550142E+09', '5185550142'],
  ['5185550142.0', '5185550142'],
  ['5,185,550,142', '5185550142'],
  ['15185550142', '5185550142'],
  ['+44 20 7946 0000', '+442079460000'],
  ['5.18555E+09', null],
  ['555-0142', null],
])('phone %s is %s', (cell, phone) => expect(readPhone(cell)).toBe(phone));

test.each([
  ['VAN DER BERG, MARY ANN K.', 'MARY ANN', 'VAN DER BERG'],
  ['Lee, Jr., Sam', 'Sam', 'Lee'],
  ['Sam T. Lee Jr.', 'Sam', 'Lee Jr.'],
  ['LEE, J R', 'J R', 'LEE'],
  ['Sam', 'Sam', ''],
])('name %s', (cell, firstName, lastName) => expect(splitName(cell)).toEqual({ firstName, lastName }));

describe('refusals name the cause', () => {
  const small = workbook({ Members: [['Email'], ['a@example.com']] });
  const claimingSize = (size) => {
    const bytes = Buffer.from(small);
    bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
    return bytes;
  };
  test.each([
    ['an empty file', '', 'is empty'],
    ['only blank rows', '\uFEFF\n,,\n  \n', 'is empty'],
    ['only a header', 'Name,Email\n', 'no members below'],
    ['no email column', 'Name,Phone\nAnn,5185550142', 'no email column. Its columns are: Name, Phone'],
    ['a PDF', '%PDF-1.7\n', 'PDF'],
    ['an old workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), '.xls'],
    ['a web page', '<html><table>', 'web page'],
    ['a picture', Buffer.from(Array.from({ length: 999 }, (_, i) => (i * 7) % 256)), 'not a text file'],
    ['another kind of zip', zip({ 'content.xml': '<a/>' }), 'not an Excel workbook'],
    ['half a workbook', small.subarray(0, 300), 'damaged'],
    ['a workbook that unpacks too large', claimingSize(2 ** 30), 'unpacks to more than 200 MB'],
    ['a workbook that understates its size', claimingSize(10), 'damaged'],
    [
      'a quote open to the end',
      'Name,Email\n\n"Lee,a@example.com\nBo,b@example.com',
      'Row 3 has a quotation',
    ],
    [
      'a quote closed by a later row',
      'Name,Email\n"Lee, A,a@example.com\n"Poe, B",b@example.com',
      'Row 2 has a quot',
    ],
    ['an endless row', `Email\n${','.repeat(1e6)}`, 'too long'],
    ['endless empty cells', `Name,Email\n${`Ann${','.repeat(90_000)}\n`.repeat(70)}`, '6,000,000 cells'],
    ['over 20 MB', Buffer.alloc(20 * 1024 * 1024 + 1), 'larger than 20 MB'],
  ])('%s', async (_, content, message) => {
    const error = await read(content).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(UserError);
    expect(error.message).toContain(message);
  });
});

describe('the limit counts members', () => {
  const list = (count) => `Title\nEmail\n${'a@example.com\n'.repeat(count)}Total: ${count}\nPage 1 of 1`;

  test('titles and totals do not count, and one member more does', async () => {
    expect((await read(list(100_000))).people.length).toBe(100_000);
    await expect(read(list(100_001))).rejects.toThrow('more than 100,000 rows of members');
  });

  const sheetOf = (rows) => {
    const parts = workbookParts({ Members: [['Email'], ['a@example.com']] });
    const path = 'xl/worksheets/sheet0.xml';
    return zip({ ...parts, [path]: parts[path].replace('</sheetData>', `${rows}$&`) });
  };

  test('nor do formatted rows that are empty', async () => {
    expect(emails(await read(sheetOf('<row><c s="1"/></row>'.repeat(110_000))))).toEqual(['a@example.com']);
  });

  test.each([
    ['a table', () => list(110_000)],
    ['a paste', () => 'a@example.com; '.repeat(110_000)],
    ['a workbook', () => sheetOf('<row><c t="s"><v>1</v></c></row>'.repeat(110_000))],
  ])('%s far past it is refused before a row is read', async (_, content) => {
    await expect(openRosterFile(Buffer.from(content()), { clubs: CLUBS })).rejects.toThrow(
      'more than 100,000',
    );
  });
});
