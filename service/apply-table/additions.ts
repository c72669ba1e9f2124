// Makes new assets of the rows that match nothing.
import type { SqlStore } from '../../db/store.ts';
import { addAsset } from '../../railml/actions/add.ts';
import { createGroup, SPACING, type Orientation } from '../../railml/actions/new-group.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { COUNT, NID_BG, NID_C } from '../../railml/catalogue/keys.ts';
import { DECLARED, type Kind } from '../../railml/catalogue/kinds/index.ts';
import { isRawPlace } from '../../railml/catalogue/technical.ts';
import { numberOf, plainText } from '../../railml/catalogue/values.ts';
import { setFields, type Inputs } from '../../railml/edits/set.ts';
import { parseInput } from '../../railml/fields/input.ts';
import { labelOf, type Node } from '../../railml/nodes.ts';
import { placesOnTrack } from '../../railml/position/find.ts';
import { stationOfTrack } from '../../railml/position/names.ts';
import { Refusal } from '../../railml/refusal.ts';
import { assetByKey } from '../views/find.ts';
import { inputFor, textIn } from './cells.ts';
import { nameOf, type Column } from './columns.ts';
import { cellText, saysNothing, type Row } from './grid.ts';
import { isAuxiliary, ORIENTATION } from './list-fields.ts';
import type { TablePlan } from './plan.ts';
import { whereIs } from './register.ts';
import type { Choices } from './sheets.ts';
import { columnOf } from './table.ts';
import { loosely, splitNamed, Targets } from './targets.ts';

export interface Addition {
  sheet?: string;
  row: number;
  kind: Kind;
  key: number;
  id: string | null;
  label: string;
  /** Where it is, and what comes with it. */
  description: string;
}

const USUAL_SPACING = 3;
/** Fields that cannot be set on an asset, but say where or what a new one is. */
const FOR_NEW_ASSETS = ['track', 'mileage', 'device'];

function without(inputs: Inputs, keys: string[]): Inputs {
  return Object.fromEntries(Object.entries(inputs).filter(([key]) => !keys.includes(key)));
}

export class Adder {
  readonly #store: SqlStore;
  readonly #plan: TablePlan;
  readonly #choices: Choices;
  readonly #targets: Targets;
  /** The row that each NID_BG has been added from. */
  readonly #identities = new Map<string, number>();
  readonly #rowTexts = new Map<string, number>();
  #country: number | null = null;

  constructor(store: SqlStore, plan: TablePlan, choices: Choices) {
    [this.#store, this.#plan, this.#choices, this.#targets] = [store, plan, choices, new Targets(store)];
  }

  /** Among tracks of one name, those of the row's station that have its km. */
  #tracksFor(row: Row, tracks: Node[], mileage: number | null): Node[] {
    const [store, station] = [this.#store, columnOf(this.#plan.table, 'station')];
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

  /** Where a row and the user both leave it out, a file with one NID_C tells. */
  #countryFor(inputs: Inputs): Inputs[string] {
    const given = inputs[NID_C] ?? (this.#choices.countryID?.trim() || (this.#country ??= this.#store.onlyCountry()));
    if (given !== null || this.#store.dialect.version === '3.1') return given;
    throw new Refusal('The row has no NID_C, and the file does not tell it. Give the one for new groups.', NID_C);
  }

  #addGroupWithBalises(row: Row, inputs: Inputs): { node: Node; extra: string } {
    const store = this.#store;
    const { id, track, mileage, name, spacing, mileageDirection, ...others } = inputs;
    const { [COUNT]: count = null, [NID_BG]: groupID = null } = others;
    const rest = without(others, [COUNT, NID_BG, NID_C]);
    if (track === undefined) throw new Refusal('A new group needs its track.', 'track');
    const countryID = this.#countryFor(inputs);
    const identity = `${plainText(countryID)} ${plainText(groupID)}`;
    const earlier = groupID === null ? undefined : this.#identities.get(identity);
    if (earlier !== undefined) throw new Refusal(`Row ${earlier} adds a group with this NID_BG too.`, NID_BG);
    this.#identities.set(identity, row.number);
    const orientation = (parseInput(ORIENTATION, mileageDirection ?? null, null) ?? 'nominal') as Orientation;
    const layout = { orientation, spacing: spacing ?? (this.#choices.spacing?.trim() || USUAL_SPACING) };
    const place = { track: plainText(track), mileage: numberOf(mileage) };
    const node = createGroup(store, { id, place, name: plainText(name), countryID, groupID, count, ...layout });
    if (Object.keys(rest).length > 0) setFields(store, assetByKey(store, node.key), rest);
    const assumed = (isStated: unknown): string => (isStated === undefined ? ' (assumed)' : '');
    const gap = `, ${plainText(parseInput(SPACING, layout.spacing, null))} m apart${assumed(spacing ?? (this.#choices.spacing || undefined))}`;
    const country = inputs[NID_C] === undefined && countryID !== null ? `, NID_C ${plainText(countryID)}` : '';
    const members = Number(count) > 1 ? `${gap}, ${orientation}${assumed(mileageDirection)}` : '';
    return { node, extra: `with ${counted(Number(count), 'balise')}${members}${country}` };
  }

  /** A railML 3 balise joins the group that has the row's NID_BG. */
  #withGroup({ [NID_C]: country, [NID_BG]: number, ...inputs }: Inputs): Inputs {
    if (number === undefined || 'belongsToBaliseGroup' in inputs) return inputs;
    const [group, other] = this.#store.withIdentity(
      Number(this.#countryFor({ [NID_C]: country ?? null })),
      Number(number),
    );
    if (group && !other) return { ...inputs, belongsToBaliseGroup: group.id };
    throw new Refusal(`${other ? 'Several groups have' : 'No group has'} the NID_BG ${plainText(number)}.`, NID_BG);
  }

  #create(row: Row, inputs: Inputs): { node: Node; extra?: string } {
    const { kind, columns } = this.#plan.table;
    if (kind === 'balise-groups' && COUNT in inputs) return this.#addGroupWithBalises(row, inputs);
    const hasPlace = ['track', 'netElementRef'].some((key) => key in inputs);
    if ('mileage' in inputs && !hasPlace && kind !== 'tracks')
      throw new Refusal(`A new ${DECLARED[kind].one} needs its track.`, 'track');
    const auxiliary = columns.flatMap(({ field }) => (isAuxiliary(field) ? field.key : []));
    const own = without(kind === 'balises' ? this.#withGroup(inputs) : inputs, auxiliary);
    if (kind === 'balise-groups' && NID_BG in own) own[NID_C] = this.#countryFor(own);
    const { node } = addAsset(this.#store, kind, own);
    return {
      node,
      extra:
        kind === 'balise-groups' && !('baliseRef' in own)
          ? 'without balises, as the row has no number of them'
          : undefined,
    };
  }

  /** A row that cannot be added joins the plan's errors. */
  add(row: Row): Addition | undefined {
    const [store, { table, errors }] = [this.#store, this.#plan];
    try {
      const earlier = this.#rowTexts.get(row.cells.join('\0'));
      if (earlier !== undefined) throw new Refusal(`The row is the same as row ${earlier}, and would be added twice.`);
      this.#rowTexts.set(row.cells.join('\0'), row.number);
      const { node, extra } = this.#create(row, this.#inputsOf(row));
      const asset = store.asset(node.key);
      const description = [asset && whereIs(store, asset), extra].filter(Boolean).join(', ');
      const { key, id } = node;
      return {
        sheet: table.grid.name,
        row: row.number,
        kind: table.kind,
        key,
        id,
        label: labelOf(asset ?? node),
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
