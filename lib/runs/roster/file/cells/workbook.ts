import { posix } from 'node:path';
import { UserError } from '@/lib/values/errors';
import { MAX_CELLS, tooMany } from '../limits';
import { cleanCell } from '../values';
import { type Archive, damaged, openArchive, type XmlHandler } from './archive';
import { sheetRows, textCollector } from './sheet';
import { surveySheet } from './survey';
import { SAVE_AS, type Table } from './table';

const USUAL_WORKBOOK = 'xl/workbook.xml';
const MAX_SHEETS = 50;
const MAX_ELEMENTS = 10_000;

/** Other things that come as a zip, each known by one of its parts. */
const OTHER_ZIPS: [part: string, what: string][] = [
  ['xl/workbook.bin', 'an Excel binary workbook (.xlsb). Open it in Excel'],
  ['META-INF/manifest.xml', 'an OpenDocument file (.ods). Open it in LibreOffice or Excel'],
  ['word/document.xml', 'a Word document (.docx). Copy the list into a spreadsheet'],
  ['Index/Document.iwa', 'an Apple Numbers file. Open it in Numbers, and choose File, Export To'],
];

type Attributes = Record<string, string>;
type Link = { id?: string; type: string; path: string };

/** The visible sheets, in the order of their tabs. */
export async function* openWorkbook(bytes: Buffer): AsyncGenerator<Table> {
  const archive = await openArchive(bytes);
  const other = OTHER_ZIPS.find(([part]) => archive.has(part))?.[1];
  if (other) throw new UserError(`This is ${other}. ${SAVE_AS}`);
  const workbook = linkTo('officeDocument', await linksOf(archive, '')) ?? USUAL_WORKBOOK;
  const tabs = archive.has(workbook) ? await elements(archive, workbook, 'sheet') : [];
  if (tabs.length === 0) throw new UserError(`This is a zip file, but not an Excel workbook. ${SAVE_AS}`);

  const links = await linksOf(archive, workbook);
  const stringsPath = linkTo('sharedStrings', links);
  const sheets = tabs.filter(({ state }) => !state || state === 'visible');
  const surveyed = new Set<string>();
  let strings: string[] | undefined;
  for (const sheet of sheets.slice(0, MAX_SHEETS)) {
    const id = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
    const path = links.find((link) => link.id === id)?.path.toLowerCase();
    if (!path || surveyed.has(path)) throw damaged();
    surveyed.add(path);
    const survey = await surveySheet(archive, path, stringsPath);
    strings ??= stringsPath ? await sharedStrings(archive, stringsPath) : [];
    const [texts, sheetName] = [strings, cleanCell(sheet.name ?? '')];
    yield {
      sheetName,
      notes:
        sheets.length > 1 ? [`The workbook has ${sheets.length} sheets. Only "${sheetName}" was read.`] : [],
      hiddenColumns: survey.hiddenColumns,
      rows: () => sheetRows(archive, path, texts, survey),
    };
  }
}

/** A part names the parts that it uses in a file of relationships beside it. '' stands for the whole package. */
async function linksOf(archive: Archive, part: string): Promise<Link[]> {
  const folder = posix.dirname(`/${part}`);
  const path = posix.join(folder, '_rels', `${posix.basename(part)}.rels`).slice(1);
  const links = archive.has(path) ? await elements(archive, path, 'Relationship') : [];
  return links.map(({ Id: id, Type: type = '', Target: target = '' }) => ({
    id,
    type,
    path: posix.resolve(folder, target.replaceAll('\\', '/').replaceAll('%20', ' ')).slice(1),
  }));
}

function linkTo(type: string, links: Link[]): string | undefined {
  return links.find((link) => link.type.endsWith(`/${type}`))?.path;
}

async function elements(archive: Archive, path: string, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  await readWhole(archive, path, {
    open(tag, attributes) {
      if (tag === wanted && found.push(attributes) > MAX_ELEMENTS) throw damaged();
    },
  });
  return found;
}

async function sharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const collector = textCollector();
  await readWhole(archive, path, {
    ...collector,
    close(tag) {
      collector.close(tag);
      if (tag === 'si' && strings.push(collector.take()) > MAX_CELLS) throw tooMany(MAX_CELLS, 'cells');
    },
  });
  return strings;
}

async function readWhole(archive: Archive, path: string, handler: XmlHandler): Promise<void> {
  for await (const _pause of archive.scan(path, handler));
}
