import { fieldNamedBy } from '../columns/headings';
import { cleanCell, readEmail } from '../values';

const SEPARATORS = [',', ';', '\t', '|'];
const SAMPLED_LINES = 200;
const SAMPLED_CELLS = 300;

export function firstLines(start: string): string[] {
  return start.split(/[\r\n]+/, SAMPLED_LINES);
}

/** Good enough to judge a text by. The parser is the one that knows about quotes. */
export function roughCells(line: string, separator: string): string[] {
  return line.split(separator, SAMPLED_CELLS).map((cell) => cleanCell(cell.replaceAll('"', '')));
}

/** The one that cuts out the most emails and known headings. Counting alone is fooled by "LAST, FIRST". */
export function likeliestSeparator(lines: string[]): string {
  const scores = SEPARATORS.map((separator) => {
    const cells = lines.flatMap((line) => roughCells(line, separator));
    const isBareAddress = (cell: string): boolean => !cell.includes('<') && readEmail(cell) !== null;
    return cells.filter((cell) => isBareAddress(cell) || fieldNamedBy(cell)).length + cells.length / 1e6;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ',';
}
