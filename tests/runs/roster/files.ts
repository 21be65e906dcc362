import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { openRosterFile } from '@/lib/runs/roster/file';

export const fixture = (name) => readFileSync(new URL(`../../fixtures/rosters/${name}`, import.meta.url));

export const CLUBS = [
  { number: '1001', name: 'Downtown' },
  { number: '1002', name: 'Lakeside' },
];

export async function read(content, columns) {
  const file = await openRosterFile(Buffer.from(content), {
    clubs: CLUBS,
    chooseColumns: async () => columns,
  });
  const people = await Array.fromAsync(file.people());
  return { layout: file.layout, people, ...file.account() };
}

const escapeXml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export function zip(parts) {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}

export const workbook = (sheets, options) => zip(workbookParts(sheets, options));

/** Saves sheets of rows as Excel does: digits become numbers, and empty cells and rows are left out. */
export function workbookParts(sheets, options = {}) {
  const { inline, hidden = [], hiddenRows = [], hiddenColumn, merges = [], folder = 'xl' } = options;
  const strings = [];
  const cell = (text, reference) => {
    if (text === '') return '';
    if (/^\d+$/.test(text))
      return `<c r="${reference}"><v>${Number(text).toExponential().toUpperCase()}</v></c>`;
    const run = `<t xml:space="preserve">${escapeXml(text)}</t>`;
    if (inline) return `<c r="${reference}" t="inlineStr"><v>${escapeXml(text)}</v><is>${run}</is></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(`<si><r>${run}</r></si>`) - 1}</v></c>`;
  };
  const row = (cells, index) => {
    const number = index + 1;
    const inside = cells.map((text, i) => cell(text, String.fromCharCode(65 + i) + number)).join('');
    return inside && `<row r="${number}"${hiddenRows.includes(number) ? ' hidden="1"' : ''}>${inside}</row>`;
  };
  const columns = hiddenColumn
    ? `<cols><col min="${hiddenColumn}" max="${hiddenColumn}" hidden="1"/></cols>`
    : '';
  const merged = `<mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join('')}</mergeCells>`;
  const names = Object.keys(sheets);
  const sheetParts = names.map((name, i) => [
    `${folder}/worksheets/sheet${i}.xml`,
    `<worksheet>${columns}<sheetData>${sheets[name].map(row).join('')}</sheetData>${merged}</worksheet>`,
  ]);
  const tabs = names.map(
    (name, i) => `<sheet name="${name}" r:id="r${i}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`,
  );
  const links = names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/sheet${i}.xml"/>`);
  return {
    ...Object.fromEntries(sheetParts),
    '_rels/.rels': `<Relationships><Relationship Type="x/officeDocument" Target="${folder}/workbook.xml"/></Relationships>`,
    [`${folder}/workbook.xml`]: `<workbook><sheets>${tabs.join('')}</sheets></workbook>`,
    [`${folder}/_rels/workbook.xml.rels`]: `<Relationships>${links.join('')}<Relationship Id="s" Type="x/sharedStrings" Target="/${folder}/sharedStrings.xml"/></Relationships>`,
    [`${folder}/sharedStrings.xml`]: `<sst>${strings.join('')}</sst>`,
  };
}
