// Makes a balise group of a row, with its balises if the row says how many.
import type { SqlStore } from '../../db/store.ts';
import { addAsset } from '../../railml/actions/add.ts';
import { createGroup, SPACING, type Orientation } from '../../railml/actions/new-group.ts';
import { counted } from '../../railml/catalogue/display.ts';
import { COUNT, NID_BG, NID_C } from '../../railml/catalogue/keys.ts';
import { numberOf, plainText } from '../../railml/catalogue/values.ts';
import { setFields, type Inputs } from '../../railml/edits/set.ts';
import { parseInput, type Input } from '../../railml/fields/input.ts';
import type { Node } from '../../railml/nodes.ts';
import { Refusal } from '../../railml/refusal.ts';
import { isRailml2 } from '../../railml/version.ts';
import { assetByKey } from '../views/find.ts';
import { ORIENTATION } from './list-fields.ts';
import type { Choices } from './sheets.ts';

export interface Made {
  node: Node;
  /** What has come with it, or was assumed. */
  remarks: string[];
}

const USUAL_SPACING = 3;

export function without(inputs: Inputs, keys: string[]): Inputs {
  return Object.fromEntries(Object.entries(inputs).filter(([key]) => !keys.includes(key)));
}

export class NewGroups {
  readonly #store: SqlStore;
  readonly #choices: Choices;
  /** The row that each NID_C with NID_BG has been added from. */
  readonly #identities = new Map<string, number>();
  #countryOfFile: number | null = null;

  constructor(store: SqlStore, choices: Choices) {
    [this.#store, this.#choices] = [store, choices];
  }

  /** Where the row and the user both leave it out, a file with one NID_C tells. */
  countryFor(inputs: Inputs): Input {
    const given = inputs[NID_C] ?? (this.#choices.countryID?.trim() || null);
    const country = given ?? (this.#countryOfFile ??= this.#store.onlyCountry());
    if (country !== null) return country;
    throw new Refusal('The row has no NID_C, and the file does not tell it. Give the one for new groups.', NID_C);
  }

  make(row: number, stated: Inputs): Made {
    const inputs = NID_BG in stated ? { ...stated, [NID_C]: this.countryFor(stated) } : stated;
    const identity = `${plainText(inputs[NID_C])} ${plainText(inputs[NID_BG])}`;
    const earlier = NID_BG in inputs ? this.#identities.get(identity) : undefined;
    if (earlier !== undefined) throw new Refusal(`Row ${earlier} adds a group with this NID_BG too.`, NID_BG);
    this.#identities.set(identity, row);
    const { node, remarks } = COUNT in inputs ? this.#withBalises(inputs) : this.#alone(inputs);
    const isCountryAssumed = NID_C in inputs && !(NID_C in stated);
    return { node, remarks: isCountryAssumed ? [...remarks, `NID_C ${plainText(inputs[NID_C])}`] : remarks };
  }

  #alone(inputs: Inputs): Made {
    const isOld = isRailml2(this.#store.dialect.version);
    if (isOld && !('baliseRef' in inputs))
      throw new Refusal('A railML 2 group is made with its balises, so the row needs their number.', COUNT);
    const implied: Inputs = NID_BG in inputs && !isOld ? { applicationType: 'ETCS' } : {};
    const { node } = addAsset(this.#store, 'balise-groups', { ...implied, ...without(inputs, [SPACING.key]) });
    return { node, remarks: isOld ? [] : ['without balises, as the row has no number of them'] };
  }

  #withBalises({ id, track, mileage, name, spacing, mileageDirection, ...others }: Inputs): Made {
    const store = this.#store;
    if (track === undefined) throw new Refusal('A new group needs its track.', 'track');
    const { [COUNT]: count = null, [NID_C]: countryID = null, [NID_BG]: groupID = null } = others;
    if (groupID === null && store.dialect.version !== '3.1') throw new Refusal('A new group needs its NID_BG.', NID_BG);
    const statedSpacing = spacing ?? (this.#choices.spacing?.trim() || null);
    const statedOrientation = parseInput(ORIENTATION, mileageDirection ?? null, null) as Orientation | null;
    const layout = { spacing: statedSpacing ?? USUAL_SPACING, orientation: statedOrientation ?? 'nominal' };
    const place = { track: plainText(track), mileage: numberOf(mileage) };
    const node = createGroup(store, { id, place, name: plainText(name), countryID, groupID, count, ...layout });
    const rest = without(others, [COUNT, NID_BG, NID_C]);
    if (Object.keys(rest).length > 0) setFields(store, assetByKey(store, node.key), rest);

    const remarks = [`with ${counted(Number(count), 'balise')}`];
    if (Number(count) === 1) return { node, remarks };
    const gap = plainText(parseInput(SPACING, layout.spacing, null));
    remarks.push(
      `${gap} m apart${statedSpacing === null ? ' (assumed)' : ''}`,
      statedOrientation ?? 'nominal (assumed)',
    );
    return { node, remarks };
  }
}
