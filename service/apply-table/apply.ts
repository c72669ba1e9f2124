// Applies a workbook or a CSV as one step. A preview does just the same, and takes it back.
import { group, sort, sum } from 'd3-array';
import { latestExport, noteApplied, noteCameBack } from '../../db/history/exported-rows.ts';
import type { SqlStore } from '../../db/store.ts';
import type { Workspace } from '../../db/workspace.ts';
import { counted } from '../../railml/catalogue/display.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { pickValues } from '../../railml/edits/entity.ts';
import { POSITION_FORMS } from '../../railml/edits/move.ts';
import { setFields } from '../../railml/edits/set.ts';
import { labelOf } from '../../railml/nodes.ts';
import { systemOf } from '../../railml/position/lines.ts';
import { kmText } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import type { Edited } from '../edits/fields.ts';
import { assetByKey } from '../views/find.ts';
import { Adder, type Addition } from './additions.ts';
import type { TableFile } from './grid.ts';
import type { CellChange } from './judge.ts';
import { layoutOf, notesOnSheets, notesOnTable, type Layout } from './layout.ts';
import type { KnownList } from './mappings.ts';
import { planFor, type TablePlan } from './plan.ts';
import { describeRemark, type Remark } from './remarks.ts';
import { chooseSheets, gridsOffered, type Choices } from './sheets.ts';
import { tableOf } from './table.ts';

export interface Plan {
  /** That of the first table. */
  kind: Kind;
  rows: number;
  changes: CellChange[];
  additions: Addition[];
  /** How many rows match nothing, and whether groups with their balises can be made of some. */
  unmatched: number;
  hasNewGroups: boolean;
  /** With any of these, nothing is applied. */
  errors: Remark[];
  notes: Remark[];
  layouts: Layout[];
  /** The sheets that there are to choose from. */
  sheets: string[];
}

/** A refusal that has the whole plan with it. */
export class FaultyTable extends Refusal {
  readonly plan: Plan;

  constructor(name: string, plan: Plan) {
    const list = plan.errors.slice(0, 100).map(describeRemark).join('\n');
    super(`${name} has ${counted(plan.errors.length, 'fault')}, so nothing was applied.\n${list}`);
    this.plan = plan;
  }
}

/** What others refer to is added first. */
const ADDED_FIRST: Kind[] = ['tracks', 'balise-groups'];

/** Sets one asset's cells. `serial` is the table's latest export, or 0. Returns what the user should be told. */
function setRow(store: SqlStore, key: number, cells: CellChange[], serial: number): string[] {
  const inputs = Object.fromEntries(cells.map(({ field, after }) => [field, after]));
  const asset = assetByKey(store, key);
  const notices = setFields(store, asset, inputs);
  const moved = POSITION_FORMS.some((form) => form in inputs) ? POSITION_FORMS : [];
  if (moved.length === 0 && serial === 0) return notices;

  const now = store.asset(key)?.values ?? {};
  if (serial > 0) noteApplied(store.db, asset, pickValues(now, [...Object.keys(inputs), ...moved]), serial);
  const { mileage } = now;
  if (moved.length === 0 || 'mileage' in inputs || typeof mileage !== 'number' || mileage === asset.values['mileage'])
    return notices;
  const km = kmText(store, { system: systemOf(store, now) ?? '', metres: mileage });
  return [`This moves ${labelOf(asset)} to ${km}.`, ...notices];
}

/** Sets the cells row by row, and returns how many. What a row's cells may not be together joins the plan's errors. */
function setCells(store: SqlStore, plan: TablePlan, { chosen = [] }: Choices): number {
  const picked = new Set(chosen === 'all' ? [] : chosen);
  const cells = plan.changes.filter(({ stale, cell }) => !stale || chosen === 'all' || picked.has(cell));
  const serial = latestExport(store.db, plan.table.kind);
  const byAsset = group(cells, (cell) => cell.key);
  store.preloadSources([...byAsset.keys()]);
  for (const [key, own] of byAsset) {
    const remark = (message: string, field?: string): Remark => {
      const { row = null, column = null } = own.find((cell) => cell.field === field) ?? own[0] ?? {};
      return { row, column, message };
    };
    try {
      for (const notice of setRow(store, key, own, serial)) plan.notes.push(remark(notice));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      plan.errors.push(remark(error.message, error.field));
    }
  }
  return cells.length;
}

function addRows(store: SqlStore, plans: TablePlan[], choices: Choices): Addition[] {
  const turnOf = ({ table }: TablePlan): number => ADDED_FIRST.indexOf(table.kind) + 1 || Infinity;
  return sort(plans, turnOf).flatMap((plan) => {
    const adder = new Adder(store, plan, choices);
    return plan.unmatched.flatMap((row) => adder.add(row) ?? []);
  });
}

/** In the order of the rows, each with its sheet. What concerns the whole table comes first. */
function remarksOf({ table }: TablePlan, remarks: Remark[]): Remark[] {
  const sheet = table.grid.name;
  const sorted = remarks.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
  return sheet === undefined ? sorted : sorted.map((remark) => ({ sheet, ...remark }));
}

function carryOut(
  store: SqlStore,
  file: TableFile,
  choices: Choices,
  known: KnownList[],
): { plan: Plan; parts: TablePlan[]; applied: number } {
  const tables = chooseSheets(store, file, choices, known).map((sheet) => tableOf(store, sheet, choices, known));
  const parts = tables.map((table) => planFor(store, table, choices, file.mark));
  const applied = sum(parts, (part) => setCells(store, part, choices));
  const additions = choices.unmatched === 'add' ? addRows(store, parts, choices) : [];
  const notes = parts.flatMap((part) => remarksOf(part, [...notesOnTable(part), ...part.notes]));
  const plan: Plan = {
    kind: tables[0]?.kind ?? 'balises',
    rows: sum(tables, ({ rows }) => rows.length),
    changes: parts.flatMap(({ changes }) => changes),
    additions,
    unmatched: sum(parts, ({ unmatched }) => unmatched.length),
    hasNewGroups: parts.some(({ table, unmatched }) => table.kind === 'balise-groups' && unmatched.length > 0),
    errors: parts.flatMap((part) => remarksOf(part, part.errors)),
    notes: [...notes, ...notesOnSheets(file, tables)],
    layouts: parts.map(layoutOf),
    sheets: gridsOffered(file).flatMap(({ name }) => name ?? []),
  };
  return { plan, parts, applied };
}

/** `known` are the lists whose columns the user has mapped before. */
export function previewTable(workspace: Workspace, file: TableFile, choices: Choices, known: KnownList[]): Plan {
  return workspace.preview((store) => carryOut(store, file, choices, known).plan);
}

/** One undo step, or with any bad cell a refusal. */
export function applyTable(store: SqlStore, file: TableFile, choices: Choices, known: KnownList[]): Edited & Plan {
  const { plan, parts, applied } = carryOut(store, file, choices, known);
  if (plan.errors.length > 0) throw new FaultyTable(file.name, plan);
  for (const { table, cameBack } of parts) if (cameBack !== null) noteCameBack(store.db, table.kind, cameBack);
  const added = plan.additions.length;
  const done = [(applied > 0 || added === 0) && counted(applied, 'cell'), added > 0 && counted(added, 'new row')];
  const label = `Apply ${done.filter(Boolean).join(' and ')} from ${file.name}`;
  return { ...plan, label, subject: null, notices: [], workbook: file.mark?.id };
}
