// What becomes of a row that matches no asset.
import type { SqlModel } from '../../db/index/model.ts';
import { textIn } from './cells.ts';
import { nameOf, type Column } from './columns.ts';
import { isBlank, type Row } from './grid.ts';
import type { TraitMatcher } from './match-by-trait.ts';
import { MATCH_WORDS } from './match.ts';
import { startsAnotherTable, whyNoAsset } from './passed-over.ts';
import { toldApart } from './register.ts';
import type { Remark } from './remarks.ts';
import type { Choices } from './sheets.ts';
import type { Table } from './table.ts';

export interface Fate {
  /** Whether it could be a new asset. */
  isCandidate: boolean;
  note?: Remark;
  error?: Remark;
}

export interface Surroundings {
  model: SqlModel;
  table: Table;
  /** The column that the rows are matched by. */
  key: Column;
  matcher: TraitMatcher;
  /** The keys of the assets that other rows have matched. */
  taken: Set<number>;
  wish: Choices['unmatched'];
}

const ANOTHER_TABLE = 'Another table starts here, with other headings. Give it a sheet of its own.';

/** `cause` says why it matches nothing. */
export function fateOf(row: Row, cause: string, { model, table, key, matcher, taken, wish }: Surroundings): Fate {
  const onRow = (message: string): Remark => ({ row: row.number, column: null, message });
  const onCell = (message: string): Remark => ({ ...onRow(message), column: nameOf(key) });
  const why = whyNoAsset(table, row, textIn(row, key).trim(), key.field.key === 'id');
  if (why) return { isCandidate: false, note: onRow(`The row ${why}, and is passed over.`) };
  if (startsAnotherTable(table, row)) return { isCandidate: false, error: onRow(ANOTHER_TABLE) };
  if (wish === 'skip') return { isCandidate: true, note: onCell(`${cause} The row is passed over.`) };
  if (wish !== 'add') return { isCandidate: true, error: onCell(cause) };

  const double = matcher.doubleOf(row);
  if (!double) return { isCandidate: true };
  const [asset, shared] = [toldApart(model, double.asset), MATCH_WORDS[double.shared]];
  // A row that was added without an id still has none when its workbook comes in again.
  const isAddedAlready = isBlank(row.cells[key.index]) && !taken.has(double.asset.key) && !model.span(double.asset.key);
  if (isAddedAlready)
    return { isCandidate: false, note: onCell(`The row has been added already, as ${asset}, and is passed over.`) };
  const advice = `To change that one, match the rows by ${shared}.`;
  return {
    isCandidate: false,
    error: onCell(`${cause} It is not added, as ${asset} has the same ${shared}. ${advice}`),
  };
}
