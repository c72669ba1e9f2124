import type { SqlModel } from '../../db/index/model.ts';
import { columnsOf } from '../../db/queries/tables.ts';
import { withEquipment } from '../../db/site/equipment.ts';
import { isEquipment } from '../../railml/catalogue/equipment.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { numberOf, plainText, sameValue, textOf, valueOf } from '../../railml/catalogue/values.ts';
import { POSITION_FORMS } from '../../railml/edits/move.ts';
import { checkedValue, nodeFor } from '../../railml/edits/set.ts';
import { isNumeric } from '../../railml/fields/input.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { unguarded } from '../import-export/csv.ts';
import { valueText } from '../views/changes.ts';
import { assetsWithId } from '../views/find.ts';
import { damageTo, inputFor, isRounded, says } from './cells.ts';
import { columnLetters, columnsIn, type Column } from './columns.ts';
import { byAgeOfIds, matchRows, type Likeness } from './match.ts';
import { DecimalHabit } from './numbers.ts';
import { isIdHeading, type CsvRow, type CsvTable } from './read.ts';
import { Staleness } from './staleness.ts';

export interface CellChange {
  /** As a spreadsheet names it, such as C12. */
  cell: string;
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

/** Something to say about a cell, a row or the file. */
export interface Remark {
  row: number | null;
  column: string | null;
  message: string;
}

export interface Plan {
  kind: Kind;
  rows: number;
  changes: CellChange[];
  /** With any of these, nothing is applied. */
  errors: Remark[];
  notes: Remark[];
  /** The export that has come back with this file, if any has, and no edit of the file's is left over. */
  cameBack: number | null;
}

const BATCH = 1000;
const RESTORES = 'undoes a later edit';
const OVERTAKEN = 'changed since an export that has not come back';

const nameOf = ({ index, heading }: Column): string => `${columnLetters(index)} (${heading})`;
const textIn = (row: CsvRow, { index }: Column): string => unguarded(row.cells[index] ?? '');

/** The kind of the first asset that the file names. */
export function kindIn(model: SqlModel, { header, rows }: CsvTable): Kind {
  const index = header.cells.findIndex(isIdHeading);
  for (const { cells } of rows.slice(0, 1000)) {
    const [asset] = assetsWithId(model, cells[index]?.trim() ?? '');
    if (asset) return asset.kind;
  }
  return 'balises';
}

/** Compares each cell with its asset as it stands before any of them is applied. */
class Planner {
  readonly plan: Plan;
  readonly #model: SqlModel;
  readonly #table: CsvTable;
  readonly #habit: DecimalHabit;
  readonly #staleness: Staleness;
  #hasOvertakenEdits = false;

  constructor(model: SqlModel, kind: Kind, table: CsvTable) {
    [this.#model, this.#table, this.#habit] = [model, table, new DecimalHabit(table.delimiter)];
    this.plan = { kind, rows: table.rows.length, changes: [], errors: [], notes: [], cameBack: null };
    this.#staleness = new Staleness(model, kind, table.isLegacy);
  }

  run(): Plan {
    const { plan } = this;
    const { header, rows } = this.#table;
    const { columns: all, unknown } = columnsIn(header, columnsOf(this.#model, plan.kind));
    const idIndex = header.cells.findIndex(isIdHeading);
    const equipment = all.filter(({ field }) => isEquipment(field.key));
    const columns = all.filter((column) => column.index !== idIndex && !equipment.includes(column));
    for (const heading of unknown)
      plan.notes.push({
        row: null,
        column: null,
        message: `The column "${heading}" is no field of this table, and is passed over.`,
      });

    const likeness: Likeness = {
      isUnedited: (row, asset) =>
        columns.every((column) => says(column, textIn(row, column), valueOf(asset.values, column.field))),
      textOfRow: (row) => columns.map((column) => textIn(row, column)).join('\0'),
      textOfAsset: ({ values }) =>
        columns.map(({ field, scale }) => (scale === 1 ? plainText(valueOf(values, field)) : '?')).join('\0'),
    };
    const fitting = rows.filter((row) => this.#fits(row));
    const idOf = (row: CsvRow): string => unguarded(row.cells[idIndex] ?? '').trim();
    const misfitOf = (row: CsvRow, asset: Asset): number =>
      columns.filter((column) => {
        const text = textIn(row, column);
        return !says(column, text, valueOf(asset.values, column.field)) && !this.#staleness.wasSo(column, text, asset);
      }).length;
    this.#preload(fitting.map(idOf));
    const { mayHaveFormerIds } = this.#staleness;
    const { current, outdated } = byAgeOfIds(this.#model, plan.kind, fitting, { idOf, misfitOf, mayHaveFormerIds });
    const matches = [...outdated, ...matchRows(this.#model, plan.kind, current, idOf, likeness)];
    for (const match of matches) {
      const place = { row: match.row.number, column: `${columnLetters(idIndex)} (id)` };
      if ('fault' in match) plan.errors.push({ ...place, message: match.fault });
      else if ('remark' in match) plan.notes.push({ ...place, message: match.remark });
      else for (const column of columns) this.#observe(match.row, column, match.asset);
    }
    for (const match of matches) if ('asset' in match) this.#judgeRow(match.row, columns, match.asset);
    for (const column of equipment) this.#passOverEquipment(column, matches);
    if (!this.#hasOvertakenEdits) plan.cameBack = this.#staleness.likeliestExport || null;
    if (this.#table.isLegacy)
      plan.notes.push({ row: null, column: null, message: 'The file is not UTF-8, so it was read as Windows-1252.' });
    return plan;
  }

  /** Only a site record says what is fitted, so a cell that differs is named once for its column. */
  #passOverEquipment(column: Column, matches: { row: CsvRow; asset?: Asset }[]): void {
    const fitted = (asset: Asset): Value | undefined =>
      withEquipment(this.#model.db, [asset])[0]?.values[column.field.key];
    const differing = matches.find(
      ({ row, asset }) => asset && textIn(row, column).trim() !== plainText(fitted(asset)),
    );
    const message = `${column.field.label} comes from the site records, so this column is passed over.`;
    if (differing) this.plan.notes.push({ row: differing.row.number, column: nameOf(column), message });
  }

  /** Reads the rows' assets and their groups with a few queries. */
  #preload(ids: string[]): void {
    const [model, known] = [this.#model, new Set<string>()];
    model.makeRoom(ids.length);
    for (let at = 0; at < ids.length; at += BATCH) {
      const assets = model.preloadIds(ids.slice(at, at + BATCH));
      const groups = assets.flatMap(({ values }) => textOf(values['belongsToBaliseGroup']) ?? []);
      model.preloadIds(groups.filter((id) => !known.has(id) && known.add(id)));
    }
  }

  #fits({ number, cells }: CsvRow): boolean {
    const width = this.#table.header.cells.length;
    if (cells.slice(width).every((cell) => cell.trim() === '')) return true;
    const message = `The row has ${cells.length} cells, but the header has ${width}. A separator inside a value needs quotation marks around that value.`;
    this.plan.errors.push({ row: number, column: columnLetters(width), message });
    return false;
  }

  #observe(row: CsvRow, column: Column, asset: Asset): void {
    this.#staleness.weigh(column, textIn(row, column), asset);
    const text = isNumeric(column.field) && column.scale === 1 ? textIn(row, column) : '';
    if (/[.,]/.test(text)) this.#habit.observe(text, numberOf(asset.values[column.field.key]));
  }

  /** A position has several columns. Where one of them is up to date or edited, the others only lag behind it. */
  #judgeRow(row: CsvRow, columns: Column[], asset: Asset): void {
    const { changes } = this.plan;
    const start = changes.length;
    for (const column of columns) this.#judge(row, column, asset);
    const lagging = changes.slice(start).filter(({ stale, field }) => stale && POSITION_FORMS.includes(field));
    const forms = columns.filter((column) => POSITION_FORMS.includes(column.field.key) && textIn(row, column) !== '');
    if (lagging.length > 0 && lagging.length < forms.length)
      changes.push(...changes.splice(start).filter((change) => !lagging.includes(change)));
  }

  #judge(row: CsvRow, column: Column, asset: Asset): void {
    const [model, { plan }, { field }] = [this.#model, this, column];
    const [text, before] = [textIn(row, column), valueOf(asset.values, field)];
    if (says(column, text, before)) return;
    const place = { row: row.number, column: nameOf(column) };
    const note = (message: string): void => void plan.notes.push({ ...place, message });
    if (column.index >= row.cells.length)
      return note('The row ends before this column, so the field is left as it is.');
    const damage = isRounded(column, text, before) ? 'rounded it' : damageTo(text, before, this.#table.isLegacy);
    if (damage) return note(`"${plainText(before)}" is kept: the spreadsheet only ${damage}.`);

    const wasSo = this.#staleness.wasSo(column, text, asset);
    if (wasSo && field.readOnly) return;
    const origin = asset.origins[field.key];
    if (text.trim() === '' && origin !== undefined && !wasSo)
      return note(`The value is ${origin === 'derived' ? 'worked out' : 'inherited'}, so there is nothing to clear.`);
    const isOvertaken = this.#staleness.isOvertaken(field, asset);
    try {
      const checked = checkedValue(model, field, inputFor(column, text, this.#habit), nodeFor(model, asset, field.key));
      const after = valueOf({ [field.key]: checked }, field);
      if (sameValue(after, before)) return;
      this.#hasOvertakenEdits ||= isOvertaken && !wasSo;
      plan.changes.push({
        ...place,
        cell: `${columnLetters(column.index)}${row.number}`,
        key: asset.key,
        id: asset.id,
        label: labelOf(asset),
        field: field.key,
        what: field.label,
        before,
        after,
        beforeText: valueText(model, field, before, asset.values['line']),
        afterText: valueText(model, field, after, asset.values['line']),
        stale: wasSo || isOvertaken,
        reason: wasSo ? RESTORES : isOvertaken ? OVERTAKEN : null,
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (wasSo) note(`The cell has an earlier value, and is passed over. ${error.message}`);
      else plan.errors.push({ ...place, message: error.message });
    }
  }
}

export function planFor(model: SqlModel, kind: Kind, table: CsvTable): Plan {
  return new Planner(model, kind, table).run();
}
