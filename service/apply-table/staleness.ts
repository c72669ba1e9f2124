import { readMeta } from '../../db/file/meta.ts';
import {
  exportedRows,
  exportsAway,
  idsWithExportedRows,
  latestExport,
  serialOfWorkbook,
  type ExportedRow,
} from '../../db/history/exported-rows.ts';
import { laterIdsOf } from '../../db/history/replaced-ids.ts';
import { currentState } from '../../db/history/states.ts';
import { lineageOf, readHistory } from '../../db/history/stored.ts';
import type { SqlModel } from '../../db/index/model.ts';
import type { Field, Value } from '../../railml/catalogue/field.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { firstsOf, sameValue, splitItem, splitList, valueOf } from '../../railml/catalogue/values.ts';
import { POSITION_FORMS } from '../../railml/edits/move.ts';
import { nodeFor } from '../../railml/edits/set.ts';
import { currentOf } from '../../railml/history/lineage.ts';
import { changedSince, type Mark } from '../../railml/history/mark.ts';
import type { FieldHistory } from '../../railml/history/types.ts';
import { earlierStates, lastingVersions, officeStates, replacedValues } from '../../railml/history/past.ts';
import { placingIn } from '../../railml/merge/carry-place.ts';
import { HOST } from '../../railml/merge/state.ts';
import type { Asset } from '../../railml/model.ts';
import type { Node } from '../../railml/nodes.ts';
import { positionOfSpots } from '../../railml/position/position.ts';
import { says } from './cells.ts';
import type { Column } from './columns.ts';
import { damageTo } from './damage.ts';

/** One cell may agree with a later export because someone typed the same. This many tell that the file is the later one. */
const TELLING_CELLS = 2;

/** The keys under which a history has the place. */
const PLACE_KEYS = ['measure', 'pos', 'intrinsicCoord', 'netElementRef', HOST];

/**
 * Tells the cells that would undo a later edit. A workbook's mark says what its maker knew. A CSV or an office's list
 * has none, so its cells are judged by their values.
 */
export class Staleness {
  /** Whether it is a workbook of a workspace that shares no revision of the office's with this one. */
  readonly isOfAnotherFile: boolean;
  readonly #model: SqlModel;
  readonly #kind: Kind;
  readonly #isLegacy: boolean;
  readonly #latest: number;
  /** For each export, how many cells of the file say what they said in it, where that has changed since. */
  readonly #fit: number[];
  readonly #withFormer: Set<string>;
  readonly #mark: Mark | undefined;
  readonly #isChangedSinceMark: ((field: FieldHistory) => boolean) | undefined;
  /** Which export the workbook is, if it is from here. */
  readonly #serial: number | undefined;
  #oldest: number | undefined;
  #exported: { key: number; states: ExportedRow[] } | undefined;

  constructor(model: SqlModel, kind: Kind, isLegacy: boolean, mark: Mark | undefined) {
    [this.#model, this.#kind, this.#isLegacy, this.#mark] = [model, kind, isLegacy, mark];
    this.#isChangedSinceMark = mark && changedSince(mark);
    this.isOfAnotherFile = mark !== undefined && !lineageOf(model.db).some(({ id }) => mark.revisions.includes(id));
    this.#serial = mark && serialOfWorkbook(model.db, mark.id, kind);
    this.#latest = latestExport(model.db, kind);
    this.#withFormer = idsWithExportedRows(model.db, kind);
    this.#fit = Array<number>(this.#latest).fill(0);
  }

  /** The export that the file most likely is. Of several that fit, the latest, so that the others still count as away. */
  get likeliestExport(): number {
    if (this.#mark) return this.#serial ?? 0;
    return this.#fit.lastIndexOf(Math.max(...this.#fit)) + 1;
  }

  /** The oldest export that the file may be. The latest counts even once it is back, as a sheet may be applied again. */
  get #oldestPossible(): number {
    if (this.#mark) return this.#serial ?? Infinity;
    const fits = (serial: number): boolean => (this.#fit[serial - 1] ?? 0) > Math.max(...this.#fit) - TELLING_CELLS;
    return (this.#oldest ??= Math.min(this.#latest, ...exportsAway(this.#model.db, this.#kind).filter(fits)));
  }

  /** Whether a table from before the last update with new ids may still come back. */
  get mayHaveFormerIds(): boolean {
    if (this.#mark) return !this.#mark.revisions.includes(currentOf(lineageOf(this.#model.db)).id);
    const before = readMeta(this.#model.db, 'csvBeforeNewIds')?.[this.#kind] ?? 0;
    return exportsAway(this.#model.db, this.#kind).some((serial) => serial <= before);
  }

  #exportedOf({ key, id }: Asset): ExportedRow[] {
    if (!this.#withFormer.has(id ?? '')) return [];
    if (this.#exported?.key !== key)
      this.#exported = { key, states: exportedRows(this.#model.db, this.#kind, id ?? '') };
    return this.#exported.states;
  }

  /** Takes a cell as evidence of which export the file is. */
  weigh(column: Column, text: string, asset: Asset): void {
    const states = this.#exportedOf(asset);
    if (states.length === 0 || this.#mark) return;
    for (const index of this.#fit.keys()) {
      const { values } = states.find(({ serial }) => serial > index) ?? asset;
      if (says(column, text, valueOf(values, column.field))) this.#fit[index] = (this.#fit[index] ?? 0) + 1;
    }
  }

  /** The node that states a field, which for an inherited one is another asset's. */
  #holderOf(field: Field, asset: Asset): Node | undefined {
    const origin = asset.origins[field.key];
    const owner = typeof origin === 'number' ? (this.#model.asset(origin) ?? asset) : asset;
    return nodeFor(this.#model, owner, field.key);
  }

  #replaced(field: Field, asset: Asset): Value[] {
    const [model, node] = [this.#model, this.#holderOf(field, asset)];
    const history = node && readHistory(model.db, node.key);
    if (!history) return [];
    if (field.key !== 'mileage')
      return replacedValues(history, field.key).map((value) => valueOf({ [field.key]: value }, field));
    const now = currentState(model, node.key);
    return [...earlierStates(history, now), ...officeStates(history, now, lineageOf(model.db))].map((state) => {
      const { host, spots } = placingIn(model, state);
      return positionOfSpots(model, host, spots).mileage;
    });
  }

  /** Whether the cell names what the field refers to by the ids from before an update. */
  #hasFormerIds({ field }: Column, text: string, asset: Asset): boolean {
    if (field.type !== 'reference') return false;
    const targets = firstsOf(field, asset.values[field.key]);
    const ids = (field.list ? splitList(text) : [text]).map((item) => splitItem(field, item.trim())[0]);
    const isTarget = (id: string, at: number): boolean =>
      id === targets[at] || laterIdsOf(this.#model.db, id).includes(targets[at] ?? '');
    return ids.length === targets.length && ids.every(isTarget) && !sameValue(ids, targets);
  }

  /** Whether the cell says this value, or what a spreadsheet makes of it. */
  couldBe(column: Column, text: string, value: Value): boolean {
    return says(column, text, value) || (!this.#mark && damageTo(column, text, value, this.#isLegacy) !== undefined);
  }

  /** Whether the cell has a value that the field had before, on any laptop. `isNear` takes further values for it. */
  wasSo(column: Column, text: string, asset: Asset, isNear?: (value: Value) => boolean): boolean {
    const exported = this.#exportedOf(asset).map(({ values }) => valueOf(values, column.field));
    const isSaid = (value: Value): boolean => this.couldBe(column, text, value) || isNear?.(value) === true;
    return (
      [...exported, ...this.#replaced(column.field, asset)].some(isSaid) || this.#hasFormerIds(column, text, asset)
    );
  }

  #historiesOf(field: Field, asset: Asset): FieldHistory[] {
    const node = this.#holderOf(field, asset);
    const { fields = {} } = (node && readHistory(this.#model.db, node.key)) ?? {};
    return (POSITION_FORMS.includes(field.key) ? PLACE_KEYS : [field.key]).flatMap((key) => fields[key] ?? []);
  }

  /** Who has given the field its value, if that has never left a laptop. */
  unsentEditor(field: Field, asset: Asset): string | undefined {
    const latest = this.#historiesOf(field, asset).flatMap(({ versions }) => lastingVersions(versions).slice(-1));
    return latest.find(({ left, cause, label }) => !left && !cause && !label.startsWith('Apply '))?.who;
  }

  /** Why the maker of the file cannot have known the field's value, if they cannot. */
  whyOvertaken(field: Field, asset: Asset): string | null {
    if (!this.#isChangedSinceMark)
      return this.#hasChangedSinceExport(field, asset) ? 'changed since an export that has not come back' : null;
    if (this.isOfAnotherFile) return 'the workbook is from another railML file';
    const isChanged =
      this.#historiesOf(field, asset).some(this.#isChangedSinceMark) || this.#hasChangedSinceExport(field, asset);
    return isChanged ? 'changed since this workbook was made' : null;
  }

  #hasChangedSinceExport(field: Field, asset: Asset): boolean {
    const now = valueOf(asset.values, field);
    return this.#exportedOf(asset).some(
      ({ serial, values, applied }) =>
        serial >= this.#oldestPossible && !sameValue(valueOf({ ...values, ...applied }, field), now),
    );
  }
}
