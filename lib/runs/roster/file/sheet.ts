import { type Archive, damaged, type XmlHandler } from './archive';
import { cleanCell } from './cells';
import { MAX_COLUMNS, MAX_SHEET_ROWS, tooManyRows } from './limits';
import type { TableRow } from './table';

/** Excel's limit for one cell. */
const MAX_CELL_LENGTH = 32_767;

interface TextCollector extends Required<XmlHandler> {
  take(): string;
}

/** Joins the runs of a value. Formulas and pronunciation guides (`rPh`) are not part of it. */
export function textCollector(): TextCollector {
  let value = '';
  let inValue = false;
  let inGuide = false;
  return {
    open(tag) {
      inGuide ||= tag === 'rPh';
      inValue = !inGuide && (tag === 't' || tag === 'v');
    },
    text(text) {
      if (inValue && value.length < MAX_CELL_LENGTH) value += text;
    },
    close(tag) {
      inGuide &&= tag !== 'rPh';
      inValue = false;
    },
    take() {
      const taken = value.replace(/_x([0-9A-F]{4})_/gi, (_, code) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      );
      value = '';
      return cleanCell(taken);
    },
  };
}

export async function* sheetRows(
  archive: Archive,
  path: string,
  strings: string[],
): AsyncGenerator<TableRow> {
  const finished: TableRow[] = [];
  const collector = textCollector();
  let row: TableRow = { number: 0, cells: [] };
  let column = -1;
  let type: string | undefined;

  const pauses = archive.scan(path, {
    text: collector.text,
    open(tag, attributes) {
      collector.open(tag, attributes);
      if (tag === 'row') {
        row = { number: Number.parseInt(attributes.r ?? '', 10) || row.number + 1, cells: [] };
        if (row.number > MAX_SHEET_ROWS) throw tooManyRows();
        column = -1;
      } else if (tag === 'c') {
        column = attributes.r ? columnIndex(attributes.r) : column + 1;
        if (column < 0 || column >= MAX_COLUMNS) throw damaged();
        type = attributes.t;
      }
    },
    close(tag) {
      collector.close(tag);
      if (tag === 'c') {
        const text = cellText(collector.take(), type, strings);
        if (text) row.cells[column] = text;
      } else if (tag === 'row' && row.cells.length > 0) {
        finished.push({ number: row.number, cells: Array.from(row.cells, (cell) => cell ?? '') });
      }
    },
  });
  for await (const _pause of pauses) yield* finished.splice(0);
}

function cellText(value: string, type: string | undefined, strings: string[]): string {
  if (!value || type === 'e') return '';
  if (type === 's') return strings[Number(value)] ?? '';
  const isNumber = (type ?? 'n') === 'n' && Number.isFinite(Number(value));
  return isNumber ? String(Number(value)) : value;
}

/** "A1" is 0, "AB7" is 27. */
function columnIndex(reference: string): number {
  const letters = /^[A-Z]*/.exec(reference.toUpperCase())?.[0] ?? '';
  return [...letters].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}
