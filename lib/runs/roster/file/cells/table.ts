/** A row with at least one value. Its number is the one a spreadsheet shows. */
export type TableRow = {
  number: number;
  cells: string[];
  /** By hand, or by a filter. */
  isHidden?: boolean;
};

export type Rows = () => AsyncGenerator<TableRow>;

/** A text file, or one sheet of a workbook. */
export type Table = {
  sheetName?: string;
  /** What staff should know about how it was read. */
  notes: string[];
  hiddenColumns: number[];
  rows: Rows;
};

export const SAVE_AS = 'Save the report as CSV or as an Excel workbook (.xlsx).';
