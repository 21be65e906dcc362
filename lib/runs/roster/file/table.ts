/** A row with at least one value. Its number is the one a spreadsheet shows. */
export type TableRow = {
  number: number;
  cells: string[];
};

/** A text file, or one sheet of a workbook. */
export type Table = {
  /** What staff should know about how it was read. */
  notes: string[];
  /** Where it is known without reading them. */
  rowCount?: number;
  rows(): AsyncGenerator<TableRow>;
};

export const SAVE_AS = 'Save the report as CSV or as an Excel workbook (.xlsx).';
