import { setImmediate } from 'node:timers/promises';
import { fieldNamedBy } from '../columns/headings';
import { MAX_ROWS, rowCounter, tooMany } from '../limits';
import { cleanCell, readEmail } from '../values';
import { SEPARATOR_LINE } from './delimited';
import { splitMailboxes } from './mailboxes';
import { firstLines, likeliestSeparator, roughCells } from './separator';
import type { Rows, TableRow } from './table';

const ROWS_BETWEEN_PAUSES = 2000;

/** Whether a text is a list of people, as pasted from a mail program, and not a table with columns. */
export function isAddressList(start: string): boolean {
  const lines = firstLines(start);
  const separator = likeliestSeparator(lines);
  const rows = lines.map((line) => roughCells(line, separator).filter(Boolean));
  const isHeader = (cells: string[]): boolean =>
    !cells.join().includes('@') &&
    cells.some((cell) => fieldNamedBy(cell) === 'email' || fieldNamedBy(cell) === 'keyTag');
  const header = rows.find(isHeader);
  const isPlainColumn = !lines.some((line) => /<|@.*@/.test(line));
  if (SEPARATOR_LINE.test(start) || (header && (header.length > 1 || isPlainColumn))) return false;
  const verdicts = lines.flatMap((line, index) =>
    line.includes('@') ? [hasColumns(line, rows[index] ?? [])] : [],
  );
  return verdicts.filter(Boolean).length < verdicts.length / 2;
}

function hasColumns(line: string, cells: string[]): boolean {
  const addresses = line.split('@').length - 1;
  const others = cells.filter((cell) => !cell.includes('@'));
  if (addresses > 2) return false;
  if (others.some((cell) => /^[\d\s$().+-]+$/.test(cell))) return true;
  if (line.includes('<')) return line.includes('\t') && others.length > 0;
  // A cell with a dot inside a word is more likely an address that lost its "@".
  if (cells.some(readEmail)) return others.some((cell) => addresses === 1 || !/\w\.\w/.test(cell));
  // Columns lined up with spaces. A name and an address alone are still a list.
  const parts = line.trim().split(/ {2,}/);
  const words = line.split(/[\s,;]+/).filter((word) => !word.includes('@'));
  const name = words
    .join(' ')
    .replace(/^\d+[.)] |[-–•*:]/g, '')
    .trim();
  return addresses === 1 && (parts.length > 2 || /\d/.test(name));
}

/** A row of one cell for each person. Those on one line share its number. */
export function openAddressList(pieces: () => Iterable<string>): Rows {
  const text = [...pieces()].join('');
  // A line can hold any number of people, so the addresses are counted.
  const countRow = rowCounter();
  for (const _address of text.matchAll(/@(?![^\s<>@]{0,80}\s?<)/g)) countRow(true);
  return () => readRows(text);
}

async function* readRows(text: string): AsyncGenerator<TableRow> {
  const countRow = rowCounter();
  let count = 0;
  for (const { number, line } of linesOf(text)) {
    for (const mailbox of splitMailboxes(line)) {
      countRow(false);
      const cell = cleanCell(mailbox);
      if (cell) yield { number, cells: [cell] };
      if (++count % ROWS_BETWEEN_PAUSES === 0) await setImmediate();
    }
  }
}

/** Joins what a mail program folded: an unfinished name, then an indented line or the address itself. */
function* linesOf(text: string): Generator<{ number: number; line: string }> {
  let held = { number: 0, line: '' };
  let number = 0;
  let isOpen = false;
  for (const [, line = ''] of text.trimEnd().matchAll(/([^\r\n]*)(?:\r\n|\r|\n|$)/g)) {
    if (++number > MAX_ROWS) throw tooMany(MAX_ROWS, 'lines');
    const goesOn =
      isOpen && (/^\s*</.test(line) || (/^\s/.test(line) && line.includes('<') && held.line.includes('<')));
    if (!goesOn && held.line) yield held;
    held = goesOn ? { ...held, line: `${held.line} ${line}` } : { number, line };
    isOpen = /(?:^|[\s,;])[^\s@>]*[^\s@>;]$/.test(line.trimEnd().slice(-320));
  }
  if (held.line) yield held;
}
