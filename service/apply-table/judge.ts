// Compares each cell with its asset, as that stands before any cell is applied.
import type { SqlModel } from '../../db/index/model.ts';
import { Cache } from '../../railml/cache.ts';
import { counted, isMileage } from '../../railml/catalogue/display.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { plainText, sameValue, valueOf } from '../../railml/catalogue/values.ts';
import { POSITION_FORMS } from '../../railml/edits/move.ts';
import { checkedValue, nodeFor } from '../../railml/edits/set.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { valueText } from '../views/changes.ts';
import { columnLetters, LONGEST_TEXT } from '../workbook/sheet.ts';
import { inputFor, metresIn, says, textIn } from './cells.ts';
import { nameOf, type Column } from './columns.ts';
import { damageTo } from './damage.ts';
import { cellText, saysNothing, type Row } from './grid.ts';
import type { DecimalHabit } from './numbers.ts';
import { aboutFile, type Remark } from './remarks.ts';
import type { Staleness } from './staleness.ts';
import type { Table } from './table.ts';
import type { Targets } from './targets.ts';

export interface CellChange {
  /** As a spreadsheet names it, such as C12 or Signals!C12. */
  cell: string;
  sheet?: string;
  row: number;
  column: string;
  key: number;
  id: string | null;
  label: string;
  field: string;
  what: string;
  before: Value;
  after: Value;
  beforeText: string;
  afterText: string;
  /** Whether it restores a value that was replaced, or the field has changed since an export that is still away. */
  stale: boolean;
  /** Which of the two, in words. */
  reason: string | null;
}

/** What the cells of one table are judged with. */
export interface Bench {
  model: SqlModel;
  table: Table;
  habit: DecimalHabit;
  staleness: Staleness;
  targets: Targets;
  /** Whether it is a workbook of ours, whose cells no spreadsheet has had to guess the type of. */
  isTyped: boolean;
  /** Whether it is the office's own list, which may know less than the railML: an empty cell, or a rounded km. */
  isForeign: boolean;
}

const RESTORES = 'undoes a later edit';
const STEPS = [100, 10, 1, 0.1, 0.01, 0.001];
/** Fewer km than this may all end in zeros by chance. */
const TELLING_ROWS = 4;

export class Judge {
  readonly changes: CellChange[] = [];
  readonly errors: Remark[] = [];
  readonly #notes: Remark[] = [];
  readonly #bench: Bench;
  readonly #steps = new Cache<Column, number>();
  #damaged = 0;
  #rounded = 0;
  #empty = 0;
  hasOvertakenEdits = false;

  constructor(bench: Bench) {
    this.#bench = bench;
  }

  get notes(): Remark[] {
    const damaged = `A spreadsheet has damaged ${counted(this.#damaged, 'cell')}, whose values are kept. That cannot happen in the workbook (.xlsx) that Trackside exports, so edit that instead.`;
    const rounded = `In ${counted(this.#rounded, 'row')} the list’s km is only less exact than the file’s, which is kept.`;
    const empty = `The list has ${counted(this.#empty, 'empty cell')} where the file has a value, which is kept.`;
    const summaries = [this.#damaged > 0 && damaged, this.#rounded > 0 && rounded, this.#empty > 0 && empty];
    return [...this.#notes, ...summaries.flatMap((text) => (text ? aboutFile(text) : []))];
  }

  /** A position has several columns. Where one of them is up to date or edited, the others only lag behind it. */
  judgeRow(row: Row, columns: Column[], asset: Asset): void {
    const { changes } = this;
    const start = changes.length;
    for (const column of columns) {
      try {
        this.#judge(row, column, asset);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        this.errors.push({ row: row.number, column: nameOf(column), message: error.message });
      }
    }
    const lagging = changes.slice(start).filter(({ stale, field }) => stale && POSITION_FORMS.includes(field));
    const forms = columns.filter((column) => POSITION_FORMS.includes(column.field.key) && textIn(row, column) !== '');
    if (lagging.length > 0 && lagging.length < forms.length)
      changes.push(...changes.splice(start).filter((change) => !lagging.includes(change)));
  }

  /** How exact a column of km is, in metres: the greatest power of ten that all its cells are a multiple of. */
  #stepOf(column: Column): number {
    const stated = (): number[] => this.#bench.table.rows.flatMap((row) => metresIn(column, textIn(row, column)) ?? []);
    return this.#steps.get(column, () => {
      const all = stated();
      const steps = STEPS.filter((step) => step <= 1 || all.length >= TELLING_ROWS);
      return (
        steps.find((step) => all.every((metres) => Math.abs(metres - Math.round(metres / step) * step) < 1e-7)) ?? 0
      );
    });
  }

  #isLessExact(column: Column, text: string, value: Value): boolean {
    if (!this.#bench.isForeign || !isMileage(column.field) || typeof value !== 'number') return false;
    return Math.abs((metresIn(column, text) ?? NaN) - value) <= this.#stepOf(column) * 0.500001;
  }

  #textFor(row: Row, column: Column, before: Value): string {
    const { field, index } = column;
    if (field.type !== 'reference' || field.list) return textIn(row, column);
    return this.#bench.targets.idFor(field, cellText(row.cells[index]), before);
  }

  #judge(row: Row, column: Column, asset: Asset): void {
    const [{ model, table, staleness, habit, isTyped }, { field }] = [this.#bench, column];
    const before = valueOf(asset.values, field);
    const text = this.#textFor(row, column, before);
    if (says(column, text, before)) return;
    if (text.length === LONGEST_TEXT && plainText(before).startsWith(text)) return;
    const place = { row: row.number, column: nameOf(column) };
    const note = (message: string): void => void this.#notes.push({ ...place, message });
    if (column.index >= row.cells.length)
      return note('The row ends before this column, so the field is left as it is.');
    if (this.#bench.isForeign && saysNothing(text)) {
      if (before !== null) this.#empty++;
      return;
    }
    if (this.#isLessExact(column, text, before)) return void this.#rounded++;
    const damage = isTyped ? undefined : damageTo(column, text, before, table.grid.isLegacy ?? false);
    if (damage) {
      this.#damaged++;
      return note(
        `"${column.scale === 1 ? plainText(before) : valueText(model, field, before)}" is kept: the spreadsheet only ${damage}, which made it "${text.trim()}".`,
      );
    }

    const wasSo = staleness.wasSo(column, text, asset, (value) => this.#isLessExact(column, text, value));
    if (wasSo && field.readOnly) return;
    const origin = asset.origins[field.key];
    if (text.trim() === '' && origin !== undefined && !wasSo)
      return note(`The value is ${origin === 'derived' ? 'worked out' : 'inherited'}, so there is nothing to clear.`);
    try {
      const checked = checkedValue(model, field, inputFor(column, text, habit), nodeFor(model, asset, field.key));
      const after = valueOf({ [field.key]: checked }, field);
      if (!sameValue(after, before)) this.#addChange(row, column, asset, after, wasSo);
    } catch (error) {
      if (!(error instanceof Refusal) || !wasSo) throw error;
      note(`The cell has an earlier value, and is passed over. ${error.message}`);
    }
  }

  #addChange(row: Row, column: Column, asset: Asset, after: Value, wasSo: boolean): void {
    const [{ model, table, staleness }, { field }] = [this.#bench, column];
    const [before, sheet] = [valueOf(asset.values, field), table.grid.name];
    const overtaken = staleness.whyOvertaken(field, asset);
    this.hasOvertakenEdits ||= overtaken !== null && !wasSo;
    const author = this.#bench.isForeign && !wasSo && overtaken === null && staleness.unsentEditor(field, asset);
    if (author)
      this.#notes.push({
        row: row.number,
        column: nameOf(column),
        message: `This replaces an edit by ${author} that the office has not been sent.`,
      });
    this.changes.push({
      cell: `${sheet === undefined ? '' : `${sheet}!`}${columnLetters(column.index)}${row.number}`,
      sheet,
      row: row.number,
      column: nameOf(column),
      key: asset.key,
      id: asset.id,
      label: labelOf(asset),
      field: field.key,
      what: field.label,
      before,
      after,
      beforeText: valueText(model, field, before, asset.values['line']),
      afterText: valueText(model, field, after, asset.values['line']),
      stale: wasSo || overtaken !== null,
      reason: wasSo ? RESTORES : overtaken,
    });
  }
}
