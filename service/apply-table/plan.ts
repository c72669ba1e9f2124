// Works out what one table would do: the asset of each row, the cells that differ, and the rows that are new.
import { greatest, sum } from 'd3-array';
import type { SqlModel } from '../../db/index/model.ts';
import { withEquipment } from '../../db/site/equipment.ts';
import { isEquipment } from '../../railml/catalogue/equipment.ts';
import type { Value } from '../../railml/catalogue/field.ts';
import { numberOf, plainText, textOf, valueOf } from '../../railml/catalogue/values.ts';
import { isNumeric } from '../../railml/fields/input.ts';
import type { Mark } from '../../railml/history/mark.ts';
import type { Asset } from '../../railml/model.ts';
import { columnLetters } from '../workbook/sheet.ts';
import { says, textIn } from './cells.ts';
import { nameOf, type Column } from './columns.ts';
import { isBlank, type Row } from './grid.ts';
import { Judge, type CellChange } from './judge.ts';
import { isAuxiliary } from './list-fields.ts';
import { byAgeOfIds, matchRows, type Likeness } from './match-by-id.ts';
import { TraitMatcher } from './match-by-trait.ts';
import { MATCH_WORDS, type Match, type MatchKey } from './match.ts';
import { DecimalHabit } from './numbers.ts';
import type { Trait } from './register.ts';
import { aboutFile, type Remark } from './remarks.ts';
import type { Choices } from './sheets.ts';
import { Staleness } from './staleness.ts';
import { keyColumn, possibleMatches, type Table } from './table.ts';
import { Targets } from './targets.ts';
import { fateOf, type Surroundings } from './unmatched.ts';

export interface TablePlan {
  table: Table;
  match: MatchKey | undefined;
  habit: DecimalHabit;
  changes: CellChange[];
  /** The rows that match nothing. They are to be added if the user has chosen that. */
  unmatched: Row[];
  errors: Remark[];
  notes: Remark[];
  /** The export that has come back with this file, if any has, and no edit of the file's is left over. */
  cameBack: number | null;
}

interface Matched {
  row: Row;
  asset: Asset;
}

const BATCH = 1000;

class Planner {
  readonly #plan: TablePlan;
  readonly #model: SqlModel;
  readonly #table: Table;
  readonly #choices: Choices;
  readonly #mark: Mark | undefined;
  readonly #staleness: Staleness;
  readonly #targets: Targets;
  readonly #byTrait: TraitMatcher;

  constructor(model: SqlModel, table: Table, choices: Choices, mark: Mark | undefined) {
    [this.#model, this.#table, this.#choices, this.#mark] = [model, table, choices, mark];
    const [habit, errors] = [new DecimalHabit(table.grid.delimiter), table.faults.map(aboutFile)];
    this.#plan = { table, match: undefined, habit, changes: [], unmatched: [], errors, notes: [], cameBack: null };
    this.#staleness = new Staleness(model, table.kind, table.grid.isLegacy ?? false, mark);
    this.#targets = new Targets(model);
    this.#byTrait = new TraitMatcher(model, table, this.#targets, choices.countryID);
  }

  run(): TablePlan {
    const [plan, table] = [this.#plan, this.#table];
    const rows = table.rows.filter((row) => this.#fits(row));
    const match = (plan.match = table.match ?? this.#likeliestMatch(rows));
    const key = match && keyColumn(table, match);
    if (!key) {
      const lacking = match ? MATCH_WORDS[match] : 'id, the designator, the NID_BG or the name';
      plan.errors.push(
        aboutFile(`No column is the ${lacking}, to match the rows by. The headings are in row ${table.number}.`),
      );
    }
    if (!key || !match || table.faults.length > 0) return plan;

    const columns = table.columns.filter(
      (column) =>
        column !== key && column.field.key !== 'id' && !isEquipment(column.field.key) && !isAuxiliary(column.field),
    );
    const found = match === 'id' ? this.#matchById(rows, key, columns) : this.#byTrait.matchAll(rows, match);
    const matched = this.#sortOut(found, key);
    const isMapped = Object.values(table.mapping).some(({ field }) => field !== null);
    this.#judge(matched, columns, !this.#mark && (match !== 'id' || isMapped));
    for (const column of table.columns) if (isEquipment(column.field.key)) this.#passOverEquipment(column, matched);
    return plan;
  }

  /** The id if there is one, and else the trait that finds the most assets. */
  #likeliestMatch(rows: Row[]): MatchKey | undefined {
    const possible = possibleMatches(this.#table);
    // A new asset at an old one's place would overwrite that, so the place counts only where nothing else can.
    const traits = possible.filter((key) => key !== 'id' && key !== 'place');
    if (possible.includes('id') || traits.length < 2) return possible[0];
    const matchedBy = (trait: Trait): number =>
      sum(this.#byTrait.matchAll(rows, trait), (each) => Number('asset' in each));
    return greatest(traits, matchedBy);
  }

  #matchById(rows: Row[], key: Column, columns: Column[]): Match[] {
    const [model, { kind }, staleness] = [this.#model, this.#table, this.#staleness];
    const isSaid = (row: Row, column: Column, { values }: Asset): boolean =>
      says(column, textIn(row, column), valueOf(values, column.field));
    const isUnchanged = (row: Row, column: Column, { values }: Asset): boolean =>
      staleness.couldBe(column, textIn(row, column), valueOf(values, column.field));
    const likeness: Likeness = {
      isUnedited: (row, asset) => columns.every((column) => isUnchanged(row, column, asset)),
      textOfRow: (row) => columns.map((column) => textIn(row, column)).join('\0'),
      textOfAsset: ({ values }) =>
        columns.map(({ field, scale }) => (scale === 1 ? plainText(valueOf(values, field)) : '?')).join('\0'),
    };
    const idOf = (row: Row): string => textIn(row, key).trim();
    const misfitOf = (row: Row, asset: Asset): number =>
      columns.filter((column) => !isSaid(row, column, asset) && !staleness.wasSo(column, textIn(row, column), asset))
        .length;
    this.#preload(rows.map(idOf));
    const { mayHaveFormerIds } = staleness;
    const { current, outdated } = byAgeOfIds(model, kind, rows, { idOf, misfitOf, mayHaveFormerIds });
    return [...outdated, ...matchRows(model, kind, current, idOf, likeness)];
  }

  /** Notes what there is to say of each row, and returns those that have an asset. */
  #sortOut(matches: Match[], key: Column): Matched[] {
    const plan = this.#plan;
    const matched = matches.filter((match) => 'asset' in match);
    const surroundings: Surroundings = {
      model: this.#model,
      table: this.#table,
      key,
      matcher: this.#byTrait,
      taken: new Set(matched.map(({ asset }) => asset.key)),
      wish: this.#choices.unmatched,
    };
    for (const match of matches) {
      const place = { row: match.row.number, column: nameOf(key) };
      if ('unmatched' in match) {
        const { isCandidate, note, error } = fateOf(match.row, match.unmatched, surroundings);
        if (isCandidate) plan.unmatched.push(match.row);
        if (note) plan.notes.push(note);
        if (error) plan.errors.push(error);
      } else if ('fault' in match) plan.errors.push({ ...place, message: match.fault });
      else if (match.remark) plan.notes.push({ ...place, message: match.remark });
    }
    return matched;
  }

  #judge(matched: Matched[], columns: Column[], isForeign: boolean): void {
    const [plan, staleness, table] = [this.#plan, this.#staleness, this.#table];
    for (const { row, asset } of matched) for (const column of columns) this.#observe(row, column, asset);
    for (const row of plan.unmatched) for (const column of table.columns) this.#observe(row, column);
    const [model, targets, isTyped] = [this.#model, this.#targets, this.#mark !== undefined];
    const judge = new Judge({ model, table, habit: plan.habit, staleness, targets, isTyped, isForeign });
    for (const { row, asset } of matched) judge.judgeRow(row, columns, asset);
    plan.changes = judge.changes;
    if (staleness.isOfAnotherFile && judge.changes.length + plan.unmatched.length > 0)
      plan.notes.push(
        aboutFile('The workbook is from another railML file, so a cell that differs need not be an edit.'),
      );
    plan.errors = plan.errors.concat(judge.errors);
    plan.notes = plan.notes.concat(judge.notes);
    if (!judge.hasOvertakenEdits && !isForeign) plan.cameBack = staleness.likeliestExport || null;
  }

  /** Only a site record says what is fitted, so a cell that differs is named once for its column. */
  #passOverEquipment(column: Column, matched: Matched[]): void {
    const fitted = (asset: Asset): Value | undefined =>
      withEquipment(this.#model.db, [asset])[0]?.values[column.field.key];
    const differing =
      matched.find(({ row, asset }) => textIn(row, column).trim() !== plainText(fitted(asset)))?.row ??
      this.#plan.unmatched.find((row) => !isBlank(row.cells[column.index]));
    const message = `${column.field.label} comes from the site records, so this column is passed over.`;
    if (differing) this.#plan.notes.push({ row: differing.number, column: nameOf(column), message });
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

  #fits({ number, cells }: Row): boolean {
    const width = this.#table.headings.length;
    if (cells.slice(width).every(isBlank)) return true;
    const message = `The row has ${cells.length} cells, but the header has ${width}. A separator inside a value needs quotation marks around that value.`;
    this.#plan.errors.push({ row: number, column: columnLetters(width), message });
    return false;
  }

  #observe(row: Row, column: Column, asset?: Asset): void {
    if (asset) this.#staleness.weigh(column, textIn(row, column), asset);
    const cell = isNumeric(column.field) && column.scale === 1 ? row.cells[column.index] : undefined;
    if (typeof cell === 'string' && /[.,]/.test(cell))
      this.#plan.habit.observe(cell, numberOf(asset?.values[column.field.key]));
  }
}

export function planFor(model: SqlModel, table: Table, choices: Choices, mark: Mark | undefined): TablePlan {
  return new Planner(model, table, choices, mark).run();
}
