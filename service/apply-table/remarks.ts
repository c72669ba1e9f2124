/** Something to say about a cell, a row or the file. */
export interface Remark {
  /** In a workbook, the sheet. */
  sheet?: string;
  row: number | null;
  column: string | null;
  message: string;
}

export function aboutFile(message: string): Remark {
  return { row: null, column: null, message };
}

/** Empty for a remark on the whole file. */
function placeOf({ sheet, row, column }: Remark): string {
  const parts = [sheet, row === null ? '' : `${sheet ? 'row' : 'Row'} ${row}`, column && `column ${column}`];
  return parts.filter(Boolean).join(', ');
}

export function describeRemark(remark: Remark): string {
  return [placeOf(remark), remark.message].filter(Boolean).join(': ');
}
