import { MAX_CELLS, MAX_COLUMNS, rowCounter, tooMany } from '../limits';
import { type Archive, damaged } from './archive';
import { columnIndex, isHidden, LAST_COLUMN } from './references';

const SHEET_TAG = /<(?:\w+:)?(row|c|v|t|col|mergeCell)(?=[\s/>])([^<>]*)>(<!\[CDATA|[^<]*)/g;
const STRING_TAG = /<(?:\w+:)?(si|t)(?=[\s/>])[^<>]*>(<!\[CDATA|[^<]*)/g;
const ATTRIBUTE = /\s([a-zA-Z]+)=["']([^"']*)/g;
const MAX_MERGES = 1_000_000;

const [EMPTY, TEXT, ADDRESS] = [0, 1, 2];

/** Cells merged over several rows. The first holds the value that Excel shows beside them all. */
export type Merge = { column: number; firstRow: number; lastRow: number };

export type Survey = {
  merges: Merge[];
  hiddenColumns: number[];
  /** How many rows are worth reading. Excel can save a million formatted, empty ones after them. */
  rowsToRead: number;
};

/**
 * A quick pass over a sheet before the XML parser's slow one. It refuses a sheet that is far too long, and finds the
 * merged cells, which a sheet lists only after its rows.
 */
export async function surveySheet(archive: Archive, path: string, stringsPath?: string): Promise<Survey> {
  const survey: Survey = { merges: [], hiddenColumns: [], rowsToRead: 0 };
  const countRow = rowCounter();
  // Looked at only as far as the sheet needs them.
  const strings: number[] = [];
  const moreStrings = stringsPath === undefined ? undefined : kindsOfStrings(archive, stringsPath, strings);
  let [rows, rowAttributes, rowKind, isShared] = [0, '', EMPTY, false];
  let [cells, cellsAbove] = [0, 0];
  const endRow = (): void => {
    if (rowKind === EMPTY) return;
    countRow(rowKind === ADDRESS && !isHidden(attributesOf(rowAttributes)));
    if (cells > MAX_CELLS) throw tooMany(MAX_CELLS, 'cells');
  };

  for await (const piece of archive.pieces(path)) {
    for (const [, tag, attributes = '', text = ''] of piece.matchAll(SHEET_TAG)) {
      if (tag === 'c') {
        if (++cells - cellsAbove > MAX_COLUMNS) throw damaged();
        isShared = /\st=["']s["']/.test(attributes);
      } else if (tag === 'v' || tag === 't') {
        while (isShared && strings.length <= Number(text) + 1 && (await moreStrings?.next())?.done === false);
        rowKind = Math.max(rowKind, isShared && text ? (strings[Number(text)] ?? EMPTY) : kindOf(text));
        if (rowKind !== EMPTY) survey.rowsToRead = rows;
      } else if (tag === 'row') {
        endRow();
        [rows, rowAttributes, rowKind, cellsAbove] = [rows + 1, attributes, EMPTY, cells];
      } else if (tag === 'col') addHiddenColumns(survey, attributesOf(attributes));
      else addMerge(survey, attributesOf(attributes)('ref') ?? '');
    }
  }
  endRow();
  await moreStrings?.return(undefined);
  return survey;
}

async function* kindsOfStrings(archive: Archive, path: string, kinds: number[]): AsyncGenerator<void> {
  for await (const piece of archive.pieces(path)) {
    for (const [, tag, text = ''] of piece.matchAll(STRING_TAG)) {
      kinds.push(tag === 'si' ? EMPTY : Math.max(kinds.pop() ?? EMPTY, kindOf(text)));
    }
    if (kinds.length > MAX_CELLS) throw tooMany(MAX_CELLS, 'cells');
    yield;
  }
}

function kindOf(text: string): number {
  if (text.includes('@')) return ADDRESS;
  return text.trim() ? TEXT : EMPTY;
}

function attributesOf(text: string): (name: string) => string | undefined {
  const found = [...text.matchAll(ATTRIBUTE)];
  return (name) => found.find((match) => match[1] === name)?.[2];
}

function addHiddenColumns({ hiddenColumns }: Survey, attribute: (name: string) => string | undefined): void {
  if (!isHidden(attribute)) return;
  const last = Math.min(Number(attribute('max')), LAST_COLUMN);
  const first = Math.max(Number(attribute('min')), (hiddenColumns.at(-1) ?? -1) + 2);
  for (let number = first; number <= last; number += 1) hiddenColumns.push(number - 1);
}

function addMerge({ merges }: Survey, range: string): void {
  const [, letters = '', first, last] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/i.exec(range) ?? [];
  if (first === last) return;
  const merge = { column: columnIndex(letters), firstRow: Number(first), lastRow: Number(last) };
  if (merges.push(merge) > MAX_MERGES) throw damaged();
}
