// All of a workbook but its tables' rows, as the library writes it.
import { max } from 'd3-array';
import type { Cell, CellStyle, DataValidation, WriteSheet } from 'hucre';
import { writeXlsx } from 'hucre/xlsx';
import type { Mark } from '../../railml/history/mark.ts';
import { HIDDEN_SHEET, markCells } from './mark.ts';
import { columnLetters, type Sheet, type SheetColumn } from './sheet.ts';

export const ABOUT_SHEET = 'About';

const FORMATS = { text: '@', general: undefined, km: '0.000#########', time: 'yyyy-mm-dd hh:mm' };
const FONT = { name: 'Calibri', size: 11 };
const GREY = { ...FONT, color: { rgb: '666666' } };
const filled = (rgb: string): CellStyle => ({ fill: { type: 'pattern', pattern: 'solid', fgColor: { rgb } } });
const EDITED = filled('FFE699');
const HEADING: CellStyle = { ...filled('DDE4EE'), font: { ...FONT, bold: true }, numFmt: '@' };

const WIDEST = 50;
/** In characters. The filter's button covers the end of a heading. */
const FILTER_BUTTON = 4;
/** The drop-downs reach this far below a table, for rows that are added. */
const SPARE_ROWS = 1000;

const lastColumnOf = ({ columns }: Sheet): string => columnLetters(columns.length - 1);

function styleOf({ format, isReadOnly }: SheetColumn): CellStyle {
  return { numFmt: FORMATS[format], ...(isReadOnly && { font: GREY }) };
}

function widthOf({ rows }: Sheet, { heading, format }: SheetColumn, at: number): number {
  const longest = format === 'time' ? FORMATS.time.length : (rows.longest[at] ?? 0);
  return Math.min(WIDEST, Math.ceil(Math.max(longest * 1.1 + 2, heading.length + FILTER_BUTTON)));
}

/** The values stand in the hidden sheet, as a list that is written into the rule may have only 255 characters. */
function dropDowns({ columns, rows }: Sheet, lists: (readonly string[])[]): DataValidation[] {
  return columns.flatMap(({ choices, isOpen }, at): DataValidation[] => {
    if (!choices?.length) return [];
    const [own, source] = [columnLetters(at), columnLetters(lists.push(choices) - 1)];
    return [
      {
        type: 'list',
        range: `${own}2:${own}${rows.length + SPARE_ROWS}`,
        formula1: `${HIDDEN_SHEET}!$${source}$1:$${source}$${choices.length}`,
        allowBlank: true,
        showErrorMessage: !isOpen,
      },
    ];
  });
}

/** Below the headings it has two rows that show each column's style, plain and edited. They give way to the real rows. */
function tableFrame(sheet: Sheet, lists: (readonly string[])[]): WriteSheet {
  const { name, columns, rows, frozenColumns } = sheet;
  const cells = new Map<string, Partial<Cell>>();
  columns.forEach((column, at) => {
    cells.set(`0,${at}`, { value: column.heading, style: HEADING });
    cells.set(`1,${at}`, { value: 0, style: styleOf(column) });
    cells.set(`2,${at}`, { value: 0, style: { ...styleOf(column), ...EDITED } });
  });
  return {
    name,
    cells,
    rows: [],
    columns: columns.map((column, at) => ({ width: widthOf(sheet, column, at) })),
    freezePane: { rows: 1, columns: frozenColumns },
    autoFilter: { range: `A1:${lastColumnOf(sheet)}${rows.length + 1}` },
    dataValidations: dropDowns(sheet, lists),
  };
}

function aboutSheet(facts: [string, string][]): WriteSheet {
  const legend: [string, string, CellStyle][] = [
    ['Yellow', 'Edited or added since the railML file was imported.', EDITED],
    ['Grey', 'Worked out, or from the site records. It cannot be changed here.', { font: GREY }],
    ['Name [id]', 'A track, a group or another asset. To change it, type the other one’s name or id.', {}],
    ['a|b', 'Several values in one cell.', {}],
    ['Editing', 'Change cells and sort as you like, but keep the ids. An empty cell clears its field.', {}],
    ['Adding', 'Add a row with its track and km, and leave its id empty.', {}],
    ['Removing', 'Deleting a row or a column removes nothing from the railML file.', {}],
  ];
  return {
    name: ABOUT_SHEET,
    columns: [{ width: 14 }, { width: 90 }],
    rows: [...facts, [], ...legend.map(([term, meaning]) => [term, meaning])],
    cells: new Map(legend.map(([value, , style], at) => [`${facts.length + 1 + at},0`, { value, style }])),
  };
}

function hiddenSheet(lists: (readonly string[])[]): WriteSheet {
  const height = max(lists, ({ length }) => length) ?? 0;
  const rows = Array.from({ length: height }, (_, at) => lists.map((list) => list[at] ?? null));
  return { name: HIDDEN_SHEET, hidden: true, rows };
}

/** `facts` say where the workbook is from. */
export function frameOf(sheets: Sheet[], facts: [string, string][], mark: Mark): Promise<Uint8Array> {
  const lists = [markCells(mark)];
  const tables = sheets.map((sheet) => tableFrame(sheet, lists));
  const firstWithRows = sheets.findIndex(({ rows }) => rows.length > 0);
  return writeXlsx({
    sheets: [...tables, aboutSheet(facts), hiddenSheet(lists)],
    // LibreOffice shows a filter's buttons only where the filter has this name.
    namedRanges: sheets.map((sheet) => ({
      name: '_xlnm._FilterDatabase',
      scope: sheet.name,
      range: `'${sheet.name}'!$A$1:$${lastColumnOf(sheet)}$${sheet.rows.length + 1}`,
    })),
    activeSheet: Math.max(0, firstWithRows),
    properties: { creator: 'Trackside' },
  });
}
