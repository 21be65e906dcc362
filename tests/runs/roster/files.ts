import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { openRosterFile } from '@/lib/runs/roster/file';

export const fixture = (name) => readFileSync(new URL(`../../fixtures/rosters/${name}`, import.meta.url));

export async function read(content, columns) {
  const file = await openRosterFile(Buffer.from(content), columns);
  return { ...file, people: await Array.fromAsync(file.people()) };
}

const escapeXml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export function zip(parts) {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}

/** Saves sheets of rows as Excel does: digits become numbers, and empty cells and rows are left out. */
export function workbook(sheets, { inline = false, hidden = [] } = {}) {
  const strings = [];
  const cell = (text, reference) => {
    if (text === '') return '';
    if (/^\d+$/.test(text))
      return `<c r="${reference}"><v>${Number(text).toExponential().toUpperCase()}</v></c>`;
    const run = `<t xml:space="preserve">${escapeXml(text)}</t>`;
    if (inline) return `<c r="${reference}" t="inlineStr"><is>${run}</is></c>`;
    return `<c r="${reference}" t="s"><v>${strings.push(`<si><r>${run}</r></si>`) - 1}</v></c>`;
  };
  const row = (cells, number) =>
    cells.some(Boolean)
      ? `<row r="${number}">${cells.map((text, i) => cell(text, String.fromCharCode(65 + i) + number)).join('')}</row>`
      : '';
  const names = Object.keys(sheets);
  const sheetParts = names.map((name, i) => [
    `xl/worksheets/sheet${i}.xml`,
    `<worksheet><sheetData>${sheets[name].map((cells, n) => row(cells, n + 1)).join('')}</sheetData></worksheet>`,
  ]);
  const tabs = names.map(
    (name, i) => `<sheet name="${name}" r:id="r${i}"${hidden.includes(name) ? ' state="hidden"' : ''}/>`,
  );
  const links = names.map((_, i) => `<Relationship Id="r${i}" Target="worksheets/sheet${i}.xml"/>`);
  return zip({
    ...Object.fromEntries(sheetParts),
    'xl/workbook.xml': `<workbook><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}<Relationship Id="s" Type="x/sharedStrings" Target="/xl/sharedStrings.xml"/></Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings.join('')}</sst>`,
  });
}
