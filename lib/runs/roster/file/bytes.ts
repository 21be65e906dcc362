import { decode, detectEncoding } from '@/lib/values/decode';
import { UserError } from '@/lib/values/errors';
import { isAddressList, openAddressList } from './cells/address-list';
import { openDelimited } from './cells/delimited';
import { SAVE_AS, type Table } from './cells/table';
import { openWorkbook } from './cells/workbook';
import { fileTooLarge, MAX_FILE_BYTES } from './limits';

const WEB_PAGE = 'a web page or an XML file, whatever its name says. Open it in Excel';
const GUESSED_ENCODING =
  'The file is not UTF-8, so it was read as Windows-1252 (Western European). If names look wrong, save it as "CSV UTF-8".';

/** By their first bytes, in hex. */
const OTHER_BINARIES: [start: RegExp, what: string][] = [
  [/^25504446/, 'a PDF, which cannot be read'],
  [/^d0cf11e0/, 'an old Excel file (.xls), or one with a password'],
  [/^(?:1f8b|377abcaf|52617221)/, 'a compressed archive. Unpack it first'],
];

const OTHER_TEXTS: [start: RegExp, what: string][] = [
  [/^<(?:[?!]|[a-z][a-z\d:]*(?:\/?>|\s[^<>@]*[>=]))/i, WEB_PAGE],
  [/^(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*){0,20}Content-Type:\s*multipart\/related/i, WEB_PAGE],
  [/^[^<@]{0,500}<(?:html|table)[\s>]/i, WEB_PAGE],
  [/^\{\\rtf/, 'a rich text document (.rtf). Copy the list into a spreadsheet'],
  [/^BEGIN:VCARD/i, 'a file of contact cards (.vcf)'],
  [/^(?:\[\s*)?\{\s*"/, 'a JSON file'],
  [/^ID;P/, 'a SYLK file (.slk). Open it in Excel'],
];

/** Goes by the first bytes: a file's name often lies about its kind. */
export async function* openTables(bytes: Buffer): AsyncGenerator<Table> {
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge();
  const mark = bytes.toString('hex', 0, 4);
  if (mark === '504b0304') return yield* openWorkbook(bytes);
  refuseOthers(mark, OTHER_BINARIES);

  const encoding = detectEncoding(bytes);
  const text = (): Iterable<string> => decode(bytes, encoding);
  const [start = ''] = text();
  refuseOthers(start.trimStart().slice(0, 2000), OTHER_TEXTS);
  // NULs do not count: some exports pad text with them.
  const controls = start.match(/[^\P{Cc}\0\t\r\n]/gu)?.length ?? 0;
  if (controls > 10 + start.length / 50)
    throw new UserError(`This is not a text file or a workbook. ${SAVE_AS}`);

  const rows = isAddressList(start) ? openAddressList(text) : openDelimited(text);
  yield { rows, notes: encoding === 'windows-1252' ? [GUESSED_ENCODING] : [], hiddenColumns: [] };
}

function refuseOthers(start: string, formats: [RegExp, string][]): void {
  const what = formats.find(([pattern]) => pattern.test(start))?.[1];
  if (what) throw new UserError(`This is ${what}. ${SAVE_AS}`);
}
