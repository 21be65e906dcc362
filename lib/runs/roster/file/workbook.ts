import { posix } from 'node:path';
import { UserError } from '@/lib/values/errors';
import { type Archive, openArchive, type XmlHandler } from './archive';
import { sheetRows, textCollector } from './sheet';
import { SAVE_AS, type Table } from './table';

const WORKBOOK = 'xl/workbook.xml';
const RELATIONSHIPS = 'xl/_rels/workbook.xml.rels';
const MAX_SHEETS = 50;

type Attributes = Record<string, string>;

/** The visible sheets, in the order of their tabs. */
export async function openWorkbook(bytes: Buffer): Promise<Table[]> {
  const archive = await openArchive(bytes);
  if (!archive.has(WORKBOOK))
    throw new UserError(`This is a zip file, but not an Excel workbook. ${SAVE_AS}`);

  const links = await elements(archive, RELATIONSHIPS, 'Relationship');
  const stringsLink = links.find((link) => link.Type?.endsWith('/sharedStrings'));
  const strings = stringsLink ? await sharedStrings(archive, pathOf(stringsLink)) : [];
  const sheets = (await elements(archive, WORKBOOK, 'sheet')).filter(
    ({ state }) => !state || state === 'visible',
  );

  return sheets.slice(0, MAX_SHEETS).map((sheet) => {
    const id = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
    const path = pathOf(links.find((link) => link.Id === id));
    return {
      notes:
        sheets.length > 1 ? [`The workbook has ${sheets.length} sheets. Only "${sheet.name}" was read.`] : [],
      rows: () => sheetRows(archive, path, strings),
    };
  });
}

function pathOf(link: Attributes | undefined): string {
  return posix.resolve('/xl', link?.Target ?? '').slice(1);
}

async function elements(archive: Archive, path: string, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  await readWhole(archive, path, {
    open: (tag, attributes) => tag === wanted && found.push(attributes),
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
      if (tag === 'si') strings.push(collector.take());
    },
  });
  return strings;
}

async function readWhole(archive: Archive, path: string, handler: XmlHandler): Promise<void> {
  for await (const _pause of archive.scan(path, handler));
}
