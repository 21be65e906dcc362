import { describe, expect, test } from 'vitest';
import { describeColumns } from '@/lib/runs/roster/file/columns/describe';
import { read, workbook, zip } from './files';

const A = 'ann@example.com';
const B = 'bo@example.com';
const HOME = 'home@example.com';
const ANN = `Ann Lee ${A}`;
const BO = `Bo Poe ${B}`;
const RELATIVES = [`Ann Lee ${HOME}`, `Bo Lee ${HOME}`];
const NO_EMAIL = '!This row has no email.';
const NOT_VALID = '!The email is not valid.';

const line = ({ firstName, lastName, email, keyTag, club, problem }) =>
  [firstName, lastName, email, keyTag, club && `at ${club}`, problem && `!${problem}`]
    .filter(Boolean)
    .join(' ');
const gives = async (_, content, people) => expect((await read(content)).people.map(line)).toEqual(people);

describe('columns are judged by what they hold', () => {
  test.each([
    ['a flag headed Mail', `Name,Mail,Email\nAnn Lee,Y,${A}\nBo Poe,N,${B}`, [ANN, BO]],
    ['a flag headed Email', `Name,Email,Reach at\nAnn Lee,Yes,${A}\nBo Poe,No,${B}`, [ANN, BO]],
    ['a flag headed Member', `Member,Who,Email\nYes,Ann Lee,${HOME}\nNo,Bo Lee,${HOME}`, RELATIVES],
    ['numbers headed Member', `Member,Person,Email\n501,Ann Lee,${HOME}\n502,Bo Lee,${HOME}`, RELATIVES],
    ['a designer’s headings', `txtCustomerName,txtEmail\n"Lee, Ann",${HOME}\n"Lee, Bo",${HOME}`, RELATIVES],
    [
      'meaningless headings',
      `Textbox1,Textbox2,Textbox3\nGold,"Lee, Ann",${HOME}\nBasic,"Lee, Bo",${HOME}`,
      RELATIVES,
    ],
    ['another language', `Nombre;Apellido;Correo\nAnn;Lee;${HOME}\nBo;Lee;${HOME}`, RELATIVES],
    [
      'a preferred name',
      `Preferred Name,Surname,Preferred Email\nAnn,Lee,${HOME}\nBo,Lee,${HOME}`,
      RELATIVES,
    ],
    ['no header', `Active,Ann,Lee,${HOME}\nActive,Bo,Lee,${HOME}`, RELATIVES],
    ['no header, the address first', `${A}\tAnn Lee\n${B}\tBo Poe`, [ANN, BO]],
    ['no header, the surname first', 'Lee,Ann,ann.lee@example.com', ['Ann Lee ann.lee@example.com']],
    ['no header, a middle initial', `Ann,K,Lee,${HOME}\nBo,,Lee,${HOME}`, RELATIVES],
    [
      'no header, a surname of two words',
      `Ann,De Lee,${HOME}\nBo,De Lee,${HOME}`,
      [`Ann De Lee ${HOME}`, `Bo De Lee ${HOME}`],
    ],
    ['no header, a club', `1002,Ann Lee,${A}\n1001,Bo Poe,${B}`, [`${ANN} at 1002`, `${BO} at 1001`]],
    ['clubs headed Location', `Location,Name,Email\nLakeside,Ann Lee,${A}`, [`${ANN} at Lakeside`]],
    ['ids that look like clubs', `ID,Email\n1001,${A}\n1002,${B}`, [A, B]],
    ['other people’s names', `Emergency Contact,Sold By,Email\nCy Lee,Di Fox,${HOME}`, [HOME]],
    ['plans and towns', `Email,Membership,City\n${A},Studio Flex,Glens Falls`, [A]],
    [
      'somebody else’s email',
      `Name,Email,Emergency Email\nAnn Lee,,${B}`,
      [expect.stringMatching(/^Ann Lee !/)],
    ],
    ['names that lost their quotes', `Name,Email\nLee, Ann,${HOME}`, [expect.stringContaining('slipped')]],
    [
      'an account’s name and the member’s',
      `Account,Participant,Email\nCy Lee,Ann Lee,${HOME}\nCy Lee,Bo Lee,${HOME}`,
      RELATIVES,
    ],
    [
      'a first column that reads like a label',
      `Role,Name,Email\nOwner,Ann Lee,${A}\nUser,Bo Poe,${B}`,
      [ANN, BO],
    ],
    ['a parent’s email alone', `Child,Parent Email\nAnn Lee,${HOME}\nBo Lee,${HOME}`, RELATIVES],
    ['an employer’s list', `Employee Name,Employee Email\nAnn Lee,${HOME}\nBo Lee,${HOME}`, RELATIVES],
    [
      'key tags',
      `Printed by,${B}\nKey Tag,Name\n0042,Ann Lee\n,Bo Poe\nTotal: 2`,
      ['Ann Lee 0042', 'Bo Poe !This row has no key tag.'],
    ],
    ['key tags alone', 'Barcode\n0042\nA17', ['0042', 'A17']],
  ])('%s', gives);

  test('it says which column was read as what', async () => {
    const { layout } = await read(`Who,Mail,,Email,Phone\nAnn Lee,Y,,${A},5185550142`);
    expect(describeColumns(layout)).toBe(
      'Read "Who" as full name, "Email" as email, "Phone" as phone. Ignored "Mail".',
    );
  });
});

describe('no row vanishes', () => {
  const named = (row) => `First Name,Last Name,Email,Plan\n${row}\nBo,Poe,${B},Total Access`;
  const whole = (row) => `Name,Email,Due\n${row}\nBo Poe,${B},1`;
  test.each([
    ['a plan that begins with Total', named('Ann,Lee,,Total Access'), [`Ann Lee ${NO_EMAIL}`, BO]],
    ['a plan named Total', named('Ann,Lee,,Total'), [`Ann Lee ${NO_EMAIL}`, BO]],
    ['the surname Count', named('Ann,Count,,'), [`Ann Count ${NO_EMAIL}`, BO]],
    ['that surname alone', named(',Count,,Gold'), [`Count ${NO_EMAIL}`, BO]],
    ['the surname Page', whole('"Page, Ann",,2'), [`Ann Page ${NO_EMAIL}`, BO]],
    ['the surname Total', whole('"Total, Ann",,2'), [`Ann Total ${NO_EMAIL}`, BO]],
    ['a name alone', whole('Ann Lee'), [`Ann Lee ${NO_EMAIL}`, BO]],
    ['a first name alone', whole('Ann,,'), [`Ann ${NO_EMAIL}`, BO]],
    ['a first row with no domain', `ann@example\n${B}`, [`ann@example ${NOT_VALID}`, B]],
    ['a first row with no @', `ann.example.com\n${B}`, [`ann.example.com ${NOT_VALID}`, B]],
    ['a first row that says none', `Ann,Lee,no email\nBo,Poe,${B}`, [`Ann Lee no email ${NOT_VALID}`, BO]],
    [
      'a first row with a slip',
      `Ann,Lee,ann at gmail\nBo,Poe,${B}`,
      [`Ann Lee ann at gmail ${NOT_VALID}`, BO],
    ],
    ['a first row with a status', `Ann,Lee,,Member\nBo,Poe,${B},Member`, [`Ann Lee ${NO_EMAIL}`, BO]],
    ['a header sorted in among the rows', `Ann Lee,${A}\nBo Poe,${B}\nName,Email`, [ANN, BO]],
    ['a letterhead', `The Gym,desk@example.com\nName,Email\nBo Poe,${B}`, [BO]],
  ])('%s', gives);

  test.each([
    [
      'total',
      [
        'Total,,3',
        'Grand Total: 3',
        'Total Members,3',
        'Count: 3',
        '3 members',
        'Lakeside Total,,3',
        ',,3.00',
        'Subtotal for Gold,,3',
      ],
    ],
    ['title', ['Page 1 of 2', 'Run by,desk@example.com', 'Printed by desk@example.com', 'Name,Email,Due']],
    ['group', ['Gold Members,,', 'Status: Active', 'Uptown', 'Total Access']],
  ])('what is counted as a %s', async (kind, rows) => {
    for (const row of rows) {
      const { people, leftOut } = await read(whole(row));
      expect([row, people.map(line), leftOut[kind]]).toEqual([row, [BO], 1]);
    }
  });
});

describe('pasted lists', () => {
  test.each([
    ['one to a line', `Ann Lee <${HOME}>\nBo Lee <${HOME}>`, RELATIVES],
    ['Gmail', `"Lee, Ann" <${A}>, Bo Poe <${B}>,`, [ANN, BO]],
    ['Outlook', `To: Lee, Ann <${A}>; 'Bo Poe' <${B}>`, [ANN, BO]],
    ['Outlook, one person', `Lee, Ann <${A}>`, [ANN]],
    ['addresses as names', `'${A}' <${A}>; "${B}" <${B}>`, [A, B]],
    ['brackets', `Ann Lee (${A}); Bo Poe [mailto:${B}]`, [ANN, BO]],
    ['the name after', `${A} (Ann Lee)\n${B} - Bo Poe`, [ANN, BO]],
    ['a folded line', `Ann Lee <${HOME}>, Bo\r\n Lee <${HOME}>`, RELATIVES],
    ['folded before the address', `Ann Lee\n<${HOME}>, Bo Lee <${HOME}>`, RELATIVES],
    ['bullets', `1. Ann Lee <${A}>\n- Bo Poe <${B}>`, [ANN, BO]],
    ['commas', `${A},${B}`, [A, B]],
    ['spaces and tabs', `${A} ${B}\t${HOME}`, [A, B, HOME]],
    ['named and not', `Ann Lee <${A}>, ${B}\n${HOME}`, [ANN, B, HOME]],
    ['a slip in the middle', `${A}, cy.example.com, ${B}`, [A, `cy.example.com ${NOT_VALID}`, B]],
    ['a name with no address', `Ann Lee <${A}>; Cy Fox; Bo Poe <${B}>`, [ANN, `Cy Fox ${NOT_VALID}`, BO]],
    [
      'a name with no address, by commas',
      `Ann Lee <${A}>, Cy Fox, Bo Poe <${B}>`,
      [ANN, `Cy Fox ${NOT_VALID}`, BO],
    ],
    ['under a heading', `Email\n"Lee, Ann" <${HOME}>\nBo Lee <${HOME}>`, RELATIVES],
    ['under a heading, two to a line', `Emails:\nAnn Lee <${A}>; Bo Poe <${B}>`, [ANN, BO]],
    ['bare addresses under a heading', `Email\n${A}, ${B}\n${HOME}`, [A, B, HOME]],
    ['lined up with spaces', `Name      Email\nAnn Lee   ${A}\nBo Poe    ${B}`, [ANN, BO]],
  ])('%s', gives);

  test('a line may be of any length', async () => {
    const list = Array.from({ length: 5000 }, (_, n) => `Ann Lee <m${n}@example.com>`);
    expect((await read(list.join('; '))).people).toHaveLength(5000);
  });
});

describe('group rows and quotes', () => {
  const grouped = (one, other) => `${one}\nName,Email\nAnn Lee,${A}\nTotal: 1001\n${other}\nBo Poe,${B}`;
  test.each([
    ['labels', grouped('Club: 1001 Downtown', 'Club,1002'), [`${ANN} at 1001`, `${BO} at 1002`]],
    ['names', grouped('Lakeside', 'DOWNTOWN,'), [`${ANN} at Lakeside`, `${BO} at DOWNTOWN`]],
    ['both', grouped('1002 - Lake Side', 'Down Town (1001)'), [`${ANN} at 1002`, `${BO} at 1001`]],
    ['a plan within a club', grouped('Location: Lakeside', 'Gold'), [`${ANN} at 1002`, `${BO} at 1002`]],
    ['a club that is not ours', grouped('Club 1002', 'Club 7777'), [`${ANN} at 1002`, `${BO} at 7777`]],
    ['a name that is not ours', grouped('Lakeside', 'Uptown'), [`${ANN} at Lakeside`, `${BO} at Uptown`]],
    ['a title of several clubs', grouped('Club: 1001 and 1002', 'Gold'), [ANN, BO]],
    [
      'an address in a note',
      `Name,Email,Notes\nAnn Lee,${A},"Called, twice, no luck\nCy, cy@example.com"\nBo Poe,${B},`,
      [ANN, BO],
    ],
    ['a space after a quote', `Name,Email\n"Lee, Ann" ,${A}`, [ANN]],
    ['quotes in a note', `Name,Email,Notes\nAnn Lee,${A},"""VIP"", so\nbe kind"\nBo Poe,${B},`, [ANN, BO]],
  ])('%s', gives);
});

describe('what Excel shows is what is read', () => {
  const HEADER = ['Name', 'Email'];
  const members = [HEADER, ['Ann Lee', A], ['Bo Poe', B]];
  const sheet = (rows, options) => workbook({ Members: rows }, options);
  test.each([
    ['a merged email', sheet([HEADER, ['Ann Lee', HOME], ['Bo Lee', '']], { merges: ['B2:B3'] }), RELATIVES],
    [
      'a club merged over a hidden row and a total',
      sheet(
        [
          ['Club', ...HEADER],
          ['1002', 'Ann Lee', A],
          ['', 'Bo Poe', B],
          ['', 'Total', '2'],
        ],
        { merges: ['A2:A4'], hiddenRows: [2] },
      ),
      [`${BO} at 1002`],
    ],
    [
      'headings merged across',
      sheet(
        [
          ['Club', '', 'Name', '', 'Email'],
          ['', '1002', '', 'Ann Lee', '', A],
        ],
        { merges: ['A1:B1', 'C1:D1', 'E1:F1'] },
      ),
      [`${ANN} at 1002`],
    ],
    [
      'a hidden group row',
      sheet([HEADER, ['Club 1001'], ['Ann Lee', A], ['Club 1002'], ['Bo Poe', B]], { hiddenRows: [4] }),
      [`${ANN} at 1001`, `${BO} at 1002`],
    ],
    [
      'a hidden column of old emails',
      sheet(
        [
          ['Email', ...HEADER],
          [B, 'Ann Lee', A],
        ],
        { hiddenColumn: 1 },
      ),
      [ANN],
    ],
    ['a cover with a stamp', workbook({ One: [['Run by', HOME]], Two: members }), [ANN, BO]],
    ['a cover with a person', workbook({ One: [['Report'], ['Cy Fox', HOME]], Two: members }), [ANN, BO]],
    ['a cover with a header', workbook({ Cover: [HEADER, ['Cy Fox', HOME]], Two: members }), [ANN, BO]],
    ['inline text that has a value too', sheet(members, { inline: true }), [ANN, BO]],
    ['a workbook in another folder', sheet(members, { folder: 'book' }), [ANN, BO]],
  ])('%s', gives);

  test('hidden rows are counted', async () => {
    const file = await read(sheet([...members, ['Cy Fox', HOME]], { hiddenRows: [2, 4] }));
    expect(file.people.map(line)).toEqual([BO]);
    expect(file.notes).toEqual(['2 hidden rows were left out, as in Excel: rows 2, 4.']);
  });

  test.each([
    ['every row hidden', sheet(members, { hiddenRows: [2, 3] }), 'Clear the filter'],
    ['CSV in one column', sheet(members.map((cells) => [cells.join()])), 'in one column'],
    ['columns made of spaces', `Name     Club  Email\nAnn Lee  1002  ${A}`, 'in one column'],
    ['a page that begins anywhere', '\n<div class="x"><table>', 'web page'],
    ['a web archive', 'MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=x\r\n', 'web page'],
    ['.ods', zip({ 'META-INF/manifest.xml': '' }), '(.ods)'],
    ['.xlsb', zip({ 'xl/workbook.bin': '' }), '(.xlsb)'],
    ['two stray quotes', `Name,Email,Height\nAnn Lee,${A},"5\nBo Poe,${B},6"`, 'Row 2 has a quotation mark'],
  ])('%s is refused, and says how to mend it', async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });
});
