import { readMeta } from '../../db/file/meta.ts';
import {
  exportedRows,
  exportsAway,
  idsWithExportedRows,
  latestExport,
  type ExportedRow,
} from '../../db/history/exported-rows.ts';
import { laterIdsOf } from '../../db/history/replaced-ids.ts';
import { currentState } from '../../db/history/states.ts';
import { lineageOf, readHistory } from '../../db/history/stored.ts';
import type { SqlModel } from '../../db/index/model.ts';
import type { Field, Value } from '../../railml/catalogue/field.ts';
import type { Kind } from '../../railml/catalogue/kinds/index.ts';
import { firstsOf, sameValue, splitItem, splitList, valueOf } from '../../railml/catalogue/values.ts';
import { nodeFor } from '../../railml/edits/set.ts';
import { earlierStates, officeStates, replacedValues } from '../../railml/history/past.ts';
import { placingIn } from '../../railml/merge/carry-place.ts';
import type { Asset } from '../../railml/model.ts';
import { positionOfSpots } from '../../railml/position/position.ts';
import { damageTo, says } from './cells.ts';
import type { Column } from './columns.ts';

/** One cell may agree with a later export because someone typed the same. This many tell that the file is the later one. */
const TELLING_CELLS = 2;

/** A CSV carries no mark of where and when it was made, so its cells are judged by their values. */
export class Staleness {
  readonly #model: SqlModel;
  readonly #kind: Kind;
  readonly #isLegacy: boolean;
  readonly #latest: number;
  /** For each export, how many cells of the file say what they said in it, where that has changed since. */
  readonly #fit: number[];
  readonly #withFormer: Set<string>;
  #oldest: number | undefined;
  #exported: { key: number; states: ExportedRow[] } | undefined;

  constructor(model: SqlModel, kind: Kind, isLegacy: boolean) {
    [this.#model, this.#kind, this.#isLegacy] = [model, kind, isLegacy];
    this.#latest = latestExport(model.db, kind);
    this.#withFormer = idsWithExportedRows(model.db, kind);
    this.#fit = Array<number>(this.#latest).fill(0);
  }

  /** The export that the file most likely is. Of several that fit, the latest, so that the others still count as away. */
  get likeliestExport(): number {
    return this.#fit.lastIndexOf(Math.max(...this.#fit)) + 1;
  }

  /** The oldest export that the file may be. The latest counts even once it is back, as a sheet may be applied again. */
  get #oldestPossible(): number {
    const fits = (serial: number): boolean => (this.#fit[serial - 1] ?? 0) > Math.max(...this.#fit) - TELLING_CELLS;
    return (this.#oldest ??= Math.min(this.#latest, ...exportsAway(this.#model.db, this.#kind).filter(fits)));
  }

  /** Whether a table from before the last update with new ids may still come back. */
  get mayHaveFormerIds(): boolean {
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
    if (states.length === 0) return;
    for (const index of this.#fit.keys()) {
      const { values } = states.find(({ serial }) => serial > index) ?? asset;
      if (says(column, text, valueOf(values, column.field))) this.#fit[index] = (this.#fit[index] ?? 0) + 1;
    }
  }

  #replaced(field: Field, asset: Asset): Value[] {
    const model = this.#model;
    const origin = asset.origins[field.key];
    const owner = typeof origin === 'number' ? (model.asset(origin) ?? asset) : asset;
    const node = nodeFor(model, owner, field.key);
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

  /** Whether the cell has a value that the field had before, on any laptop. */
  wasSo(column: Column, text: string, asset: Asset): boolean {
    const exported = this.#exportedOf(asset).map(({ values }) => valueOf(values, column.field));
    const isSaid = (value: Value): boolean =>
      says(column, text, value) || Boolean(damageTo(text, value, this.#isLegacy));
    return (
      [...exported, ...this.#replaced(column.field, asset)].some(isSaid) || this.#hasFormerIds(column, text, asset)
    );
  }

  /** Whether the field has changed since an export that has not come back. */
  isOvertaken(field: Field, asset: Asset): boolean {
    const now = valueOf(asset.values, field);
    return this.#exportedOf(asset).some(
      ({ serial, values, applied }) =>
        serial >= this.#oldestPossible && !sameValue(valueOf({ ...values, ...applied }, field), now),
    );
  }
}
