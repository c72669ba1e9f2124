// Makes new assets of the rows that match nothing.
import { least } from 'd3-array';
import type { SqlStore } from '../../db/store.ts';
import { addAsset } from '../../railml/actions/add.ts';
import { ownerOf } from '../../railml/assets/halves.ts';
import { metres } from '../../railml/catalogue/display.ts';
import { COUNT, NID_BG, NID_C } from '../../railml/catalogue/keys.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { isRawPlace } from '../../railml/catalogue/technical.ts';
import { numberOf, plainText } from '../../railml/catalogue/values.ts';
import type { Inputs } from '../../railml/edits/set.ts';
import { parseInput } from '../../railml/fields/input.ts';
import type { Asset } from '../../railml/model.ts';
import { labelOf, type Node } from '../../railml/nodes.ts';
import { placesOnTrack } from '../../railml/position/find.ts';
import { stationOfTrack } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import { assetByKey } from '../views/find.ts';
import { inputFor, textIn } from './cells.ts';
import { nameOf, type Column } from './columns.ts';
import { cellText, rowText, saysNothing, type Row } from './grid.ts';
import { isAuxiliary } from './list-fields.ts';
import { NewGroups, without, type Made } from './new-groups.ts';
import type { TablePlan } from './plan.ts';
import { toldApart, whereIs } from './register.ts';
import type { Choices } from './sheets.ts';
import { columnOf, STATION } from './table.ts';
import { loosely, splitNamed, Targets } from './targets.ts';

export interface Addition {
  sheet?: string;
  row: number;
  kind: Kind;
  id: string | null;
  label: string;
  /** Where it is, and what comes with it. */
  description: string;
}

/** In metres. */
const NEAR = 15;
/** Fields that cannot be set on an asset, but say where or what a new one is. */
const FOR_NEW_ASSETS = ['track', 'mileage', 'device'];

export class Adder {
  readonly #store: SqlStore;
  readonly #plan: TablePlan;
  readonly #targets: Targets;
  readonly #groups: NewGroups;
  /** By its cells, the number of each row that has been added. */
  readonly #rowTexts = new Map<string, number>();

  constructor(store: SqlStore, plan: TablePlan, choices: Choices) {
    [this.#store, this.#plan] = [store, plan];
    [this.#targets, this.#groups] = [new Targets(store), new NewGroups(store, choices)];
  }

  /** Among tracks of one name, those of the row's station that have its km. */
  #tracksFor(row: Row, tracks: Node[], mileage: number | null): Node[] {
    const [store, station] = [this.#store, columnOf(this.#plan.table, ...STATION)];
    const withKm = tracks.filter(
      (track) => mileage === null || placesOnTrack(store, track, mileage, []).points.length > 0,
    );
    if (!station || withKm.length < 2) return withKm;
    const text = cellText(row.cells[station.index]);
    const name = loosely(splitNamed(text)?.name ?? text);
    const ofStation = withKm.filter((track) => stationOfTrack(store, track)?.split('–').map(loosely).includes(name));
    return ofStation.length > 0 ? ofStation : withKm;
  }

  #inputFor(row: Row, column: Column, mileage: number | null): Inputs[string] {
    const { field } = column;
    try {
      if (field.type !== 'reference' || field.list) return inputFor(column, textIn(row, column), this.#plan.habit);
      const narrowed = field.key === 'track' ? (tracks: Node[]) => this.#tracksFor(row, tracks, mileage) : undefined;
      const id = this.#targets.idFor(field, cellText(row.cells[column.index]), null, narrowed);
      if (this.#store.holders(id).length === 0) throw new Refusal(`${field.label}: none has the name or id "${id}".`);
      return id;
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(error.message, field.key) : error;
    }
  }

  #inputsOf(row: Row): Inputs {
    const stated = this.#plan.table.columns.filter(
      ({ index, field }) =>
        !saysNothing(row.cells[index]) && (!field.readOnly || isAuxiliary(field) || FOR_NEW_ASSETS.includes(field.key)),
    );
    const [track, km] = ['track', 'mileage'].map((key) => columnOf({ columns: stated }, key));
    const mileage = km ? numberOf(parseInput(km.field, this.#inputFor(row, km, null), null)) : null;
    // A copied row still has the other forms of its original's place.
    const columns = stated.filter(({ field }) => !(track && km && isRawPlace(field)));
    const inputs = columns.map(
      (column) => [column.field, column === km ? mileage : this.#inputFor(row, column, mileage)] as const,
    );
    const isDenial = ([field, input]: (typeof inputs)[number]): boolean =>
      field.type === 'flag' && parseInput(field, input, null) === null;
    return Object.fromEntries(inputs.filter((each) => !isDenial(each)).map(([{ key }, input]) => [key, input]));
  }

  /** A railML 3 balise joins the group that has the row's NID_BG. */
  #withGroup(inputs: Inputs): Inputs {
    const [number, own] = [inputs[NID_BG], without(inputs, [NID_C, NID_BG])];
    if (number === undefined || 'belongsToBaliseGroup' in inputs) return own;
    const [group, other] = this.#store.withIdentity(Number(this.#groups.countryFor(inputs)), Number(number));
    if (group && !other) return { ...own, belongsToBaliseGroup: group.id };
    throw new Refusal(`${other ? 'Several groups have' : 'No group has'} the NID_BG ${plainText(number)}.`, NID_BG);
  }

  #make(row: Row, inputs: Inputs): Made {
    const { kind } = this.#plan.table;
    if ('mileage' in inputs && !('track' in inputs || 'netElementRef' in inputs) && kind !== 'tracks')
      throw new Refusal(`A new ${DECLARED[kind].one} needs its track.`, 'track');
    if (kind === 'balise-groups') return this.#groups.make(row.number, inputs);
    return {
      node: addAsset(this.#store, kind, kind === 'balises' ? this.#withGroup(inputs) : inputs).node,
      remarks: [],
    };
  }

  /** A list's km is seldom the surveyed one, so a new asset close to an old one may well be that one. */
  #noteNeighbour(row: Row, asset: Asset): void {
    const { element, offset, kind } = asset;
    if (element === null || offset === null) return;
    const distanceOf = (other: Asset): number => Math.abs((other.offset ?? Infinity) - offset);
    const others = this.#store
      .assetsOn(element, offset - NEAR, offset + NEAR)
      .filter(
        (other) =>
          other.kind === kind && other.key !== asset.key && (other.group === null || other.group !== asset.group),
      );
    const nearest = least(others, distanceOf);
    if (!nearest) return;
    const neighbour = toldApart(this.#store, nearest);
    if (kind.startsWith('balise') && distanceOf(nearest) <= 0.5)
      throw new Refusal(`It is not added, as ${neighbour} has the same place.`, 'mileage');
    const message = `The new ${DECLARED[kind].one} is only ${metres(distanceOf(nearest))} from ${neighbour}. Make sure that it is another one.`;
    this.#plan.notes.push({ row: row.number, column: null, message });
  }

  /** A row that cannot be added joins the plan's errors. */
  add(row: Row): Addition | undefined {
    const [store, { table, errors }] = [this.#store, this.#plan];
    try {
      const earlier = this.#rowTexts.get(rowText(row));
      if (earlier !== undefined) throw new Refusal(`The row is the same as row ${earlier}, and would be added twice.`);
      this.#rowTexts.set(rowText(row), row.number);
      const { node, remarks } = this.#make(row, this.#inputsOf(row));
      const asset = assetByKey(store, ownerOf(store, node).key);
      this.#noteNeighbour(row, asset);
      const description = [whereIs(store, asset), ...remarks].filter(Boolean).join(', ');
      return {
        sheet: table.grid.name,
        row: row.number,
        kind: table.kind,
        id: asset.id,
        label: labelOf(asset),
        description,
      };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const column = columnOf(table, error.field === 'count' ? COUNT : (error.field ?? ''));
      errors.push({ row: row.number, column: column ? nameOf(column) : null, message: error.message });
      return undefined;
    }
  }
}
