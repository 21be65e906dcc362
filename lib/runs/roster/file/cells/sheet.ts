import { MAX_SHEET_ROWS } from '../limits';
import { cleanCell } from '../values';
import { type Archive, damaged, type XmlHandler } from './archive';
import { columnIndex, isHidden, LAST_COLUMN } from './references';
import type { Merge, Survey } from './survey';
import type { TableRow } from './table';

/** Excel's limit for one cell. */
const MAX_CELL_LENGTH = 32_767;

interface TextCollector extends Required<XmlHandler> {
  take(): string;
}

/** Joins the runs of a text, else gives the plain value. Formulas and pronunciation guides (`rPh`) are neither. */
export function textCollector(): TextCollector {
  const parts = { t: '', v: '' };
  let inside: 't' | 'v' | undefined;
  let inGuide = false;
  return {
    open(tag) {
      inGuide ||= tag === 'rPh';
      inside = !inGuide && (tag === 't' || tag === 'v') ? tag : undefined;
    },
    text(text) {
      if (inside && parts[inside].length < MAX_CELL_LENGTH) parts[inside] += text;
    },
    close(tag) {
      inGuide &&= tag !== 'rPh';
      inside = undefined;
    },
    take() {
      const value = parts.t || parts.v;
      parts.t = parts.v = '';
      return (
        value &&
        cleanCell(
          value.replace(/_x([0-9A-F]{4})_/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16))),
        )
      );
    },
  };
}

export async function* sheetRows(
  archive: Archive,
  path: string,
  strings: string[],
  { merges, rowsToRead }: Survey,
): AsyncGenerator<TableRow> {
  const finished: TableRow[] = [];
  const collector = textCollector();
  const fillMerged = mergeFiller(merges);
  let row: TableRow = { number: 0, cells: [] };
  let [rowsRead, column] = [0, -1];
  let type: string | undefined;

  const pauses = archive.scan(path, {
    text: collector.text,
    open(tag, attributes) {
      collector.open(tag, attributes);
      if (tag === 'row') {
        const number = Number.parseInt(attributes.r ?? '', 10) || row.number + 1;
        if (number < 1 || number > MAX_SHEET_ROWS) throw damaged();
        row = { number, cells: [], isHidden: isHidden((name) => attributes[name]) };
        column = -1;
      } else if (tag === 'c') {
        column = attributes.r ? columnIndex(attributes.r) : Math.min(column + 1, LAST_COLUMN);
        type = attributes.t;
      }
    },
    close(tag) {
      collector.close(tag);
      if (tag === 'c') {
        const text = cellText(collector.take(), type, strings);
        if (text) row.cells[column] = text;
      } else if (tag === 'row') {
        rowsRead += 1;
        if (row.cells.length > 0) finished.push(fillMerged(row));
      }
    },
  });
  for await (const _pause of pauses) {
    yield* finished.splice(0);
    if (rowsRead >= rowsToRead) return;
  }
}

/** Takes the rows in order, and gives each the values of the merged cells that began above it. */
function mergeFiller(merges: Merge[]): (row: TableRow) => TableRow {
  const byFirstRow = Map.groupBy(merges, ({ firstRow }) => firstRow);
  const open = new Map<number, { lastRow: number; value: string }>();
  return ({ cells, ...row }) => {
    for (const [column, { lastRow, value }] of open) {
      if (row.number > lastRow) open.delete(column);
      else cells[column] = value;
    }
    for (const { column, lastRow } of byFirstRow.get(row.number) ?? [])
      open.set(column, { lastRow, value: cells[column] ?? '' });
    return { ...row, cells: Array.from(cells, (cell) => cell ?? '') };
  };
}

function cellText(value: string, type: string | undefined, strings: string[]): string {
  if (!value || type === 'e') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  if (type === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  const isNumber = (type ?? 'n') === 'n' && Number.isFinite(Number(value));
  return isNumber ? String(Number(value)) : value;
}
